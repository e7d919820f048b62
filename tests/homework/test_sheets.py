"""Synthetic sheets, laid out as Moodle, Canvas and Blackboard export them."""

import csv
import io

import pytest

from twotypes_edu.homework.sheets import Sheet
from twotypes_edu.model.parameters import InvalidValue

MOODLE = """Identifier,Full name,Status,Grade,Maximum grade,Last modified (grade),Feedback comments
Participant 21,Zoë Lee,Submitted,{},100.00,-,"Good,\nthanks"
Participant 2,Zoë Lee,Submitted,{},100.00,-,
Participant 121,Bo Li,No submission,,100.00,-,
"""
GROUPS = """Identifier,Full name,Status,Group,Grade,Maximum grade,Last modified (grade)
Participant 21,Ann Lee,Submitted,Group_A,{0},10.00,-
Participant 22,Bo Li,Submitted,Group_A,{0},10.00,-
Participant 5,Cy Roy,No submission,Group B,,10.00,-
Participant 23,Di Fox,Submitted,Default group,{1},10.00,-
"""
CANVAS = """Student,ID,SIS User ID,SIS Login ID,Section,PS 1 (70),Problem Set 2 (71),Current Score
,,,,,,Manual Posting,
    Points Possible,,,,,10.00,20.00,(read only)
"Lee, Zoë",12,007,zl,A,3.00,{},30.00
"Li, Bo",112,12,bl,A,4.00,{},40.00
"Student, Test",13,,x,A,,EX,
"""
BLACKBOARD = """Last Name,First Name,Username,Student ID,ps2 [Total Pts: 10 Score] |81
Lee,Zoë,z_lee,1,{}
Li,Bo,20240002,2,{}
Roy,Cy,lee,3,Needs Grading
"""
CASES = [
    (MOODLE, {"Zoë Lee": "21", "Zoë Lee_2": ""}, ("95", "0")),
    (GROUPS, {"Group A": "5", "Default group": ""}, ("9.5", "0")),
    (CANVAS, {"leezoë_12": "", "libo_112": ""}, ("19", "0")),
    (BLACKBOARD, {"z_lee": "", "20240002": ""}, ("9.5", "0")),
]


def saved(text, encoding="utf-8", **dialect):
    file = io.StringIO()
    csv.writer(file, **dialect).writerows(csv.reader(io.StringIO(text)))
    return file.getvalue().encode(encoding)


@pytest.fixture
def sheet(tmp_path):
    def read(text, column=None, **form):
        (tmp_path / "sheet.csv").write_bytes(saved(text.format("", ""), **form))
        return Sheet(tmp_path / "sheet.csv", "ps2", column)

    return read


@pytest.mark.parametrize(
    "form",
    [
        {},
        {"encoding": "utf-8-sig", "quoting": csv.QUOTE_ALL},
        {"encoding": "cp1252", "delimiter": ";"},
        {"encoding": "utf-16", "delimiter": "\t"},
    ],
)
@pytest.mark.parametrize(("text", "numbers", "marks"), CASES)
def test_only_the_marks_change(sheet, text, numbers, marks, form):
    found, numbers = sheet(text, **form), numbers | {"stranger": ""}
    doubts = found.fill(dict(zip(numbers, (0.95, 0, 1), strict=True)), numbers)
    assert found.saved() == saved(text.format(*marks), **form)
    assert [who for who, _ in doubts] == ["stranger"]


def test_a_column_in_doubt_is_asked_for(sheet):
    text = CANVAS.replace("Problem Set 2", "Week 3")
    with pytest.raises(InvalidValue, match=r'--column "Week 3 \(71\)"'):
        sheet(text)
    assert sheet(text, "week 3").column == sheet(text, "Week 3 (71)").column == 6
    with pytest.raises(InvalidValue, match="Which column"):
        sheet(CANVAS.replace("PS 1", "ps2"))


def test_a_worksheet_in_another_language(sheet):
    text = MOODLE.replace("Grade", "Bewertung").replace("Participant ", "Teilnehmer/in")
    found = sheet(text.replace("100.00", '"20,00"'), "Bewertung")
    found.fill({"Zoë Lee": 0.5}, {"Zoë Lee": "21"})
    assert [row[3] for row in found.rows[1:]] == ["10", "", ""]


def test_another_assignments_worksheet_is_refused(sheet):
    with pytest.raises(InvalidValue, match="none of these students"):
        sheet(MOODLE).fill({"Zoë Lee": 1}, {"Zoë Lee": "11"})


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "not Moodle's"),
        ("assignment,duedate,timestamp,student_id,score\nps2,,,Ann Lee,8\n", "sheet.csv|column"),
        (MOODLE.replace("100.00", '"Fail\nPass"'), "no maximum"),
        (CANVAS.replace("20.00", "0.00"), "no maximum"),
    ],
)
def test_other_sheets_are_refused(sheet, text, cause):
    with pytest.raises(InvalidValue, match=cause):
        sheet(text)
