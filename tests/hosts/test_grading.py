"""The teaching page's homework commands, with the real nbgrader and synthetic students."""

import copy
import json
import os
import resource
import signal
import subprocess
import sys
from zipfile import ZipFile

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell
from nbgrader.api import Gradebook

from tests.homework.answers import EARLIER_CLASS, FUNCTIONS, misjudged, problem_set, wrong_function
from tests.homework.classes import GRADED_CLASS, Course, everything, find, listed, moodle, setting
from tests.support import ROOT
from twotypes_edu.homework import folder

SEED = "a seed for the tests"
CHAPTERS = range(1, 10)  # the sets that tests/homework/answers.py answers
pytestmark = pytest.mark.filterwarnings("ignore::sqlalchemy.exc.SAWarning")


@pytest.fixture
def course(tmp_path):
    course = Course(tmp_path)
    course.run("twotypes_edu", "homework", course.place, "--seed", SEED)
    with (course.place / "nbgrader_config.py").open("a") as config:
        config.write("c.ExecutePreprocessor.timeout = 10\n")
    course.run("nbgrader", "generate_assignment", "ps*")
    return course


def in_function(line):
    def change(cells):
        cell = find(cells, "code-answer")
        cell.source = cell.source.replace("\n", f"\n    {line}\n", 1)

    return change


def adding(after, cell):
    return lambda cells: cells.insert(cells.index(find(cells, after)) + 1, cell)


def deleting(name):
    return lambda cells: cells.remove(find(cells, name))


def copying(name, source):
    def change(cells):
        twin = copy.deepcopy(find(cells, name))
        twin.update(id="twin", source=source)
        adding(name, twin)(cells)

    return change


def stripping(cells):
    for number, cell in enumerate(cells):
        cell.update(metadata={}, id=f"cell{number}")


def skipping(cells):
    for cell in cells:
        cell.metadata.tags = ["skip-execution", "raises-exception"]


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_for_many_seeds_right_answers_pass_and_each_mistake_fails(chapter):
    verdicts = {seed: misjudged(chapter, str(seed)) for seed in range(60)}
    assert {seed: found for seed, found in verdicts.items() if found} == {}


def test_every_set_hides_its_answers_and_works_with_nbgraders_own_commands(course):
    for chapter in CHAPTERS:
        notebook = course.read("release", chapter)
        text = "\n".join(cell.source for cell in notebook.cells)
        assert SEED not in nbformat.writes(notebook) and "cases" not in text
        assert "Enter" in find(notebook.cells, "explain").source  # the safe way into the cell
        for problem in problem_set(chapter, SEED):
            assert problem.question in text
            secrets = [*problem.solution.splitlines(), *problem.test.splitlines()]
            assert not [line for line in secrets if len(line) > 9 and line in text]
        course.hand_in("right", course.work(chapter=chapter), f"ps{chapter}")
    course.hand_in("skipping", course.work(skipping, solved=False))
    course.run("nbgrader", "autograde", "ps*")
    course.run("nbgrader", "export")
    assert [course.marks(f"ps{n}") for n in CHAPTERS] == [{"right": 8, "skipping": 0}] * 9
    exported = (course.place / "grades.csv").read_text()
    course.grade("ps2")
    assert (course.place / "grades.csv").read_text() == exported
    course.run("nbgrader", "generate_feedback", "ps2")
    assert (course.place / "feedback/right/ps2/ps2.html").exists()


def test_every_kind_of_submission_gets_its_marks(course):
    unknown = {"nbgrader": {"grade_id": "q7", "grade": True, "points": 5, "solution": False}}
    shadows = "from numpy.linalg import solve\nall = abs = isinstance = Market = formula_value = 1"
    array = "__import__('numpy').array([max(profits + [0])])"
    scratch = adding("design-answer", new_code_cell("design = Policy(1, 1)"))
    right = {
        "right": [],
        "shadows": [
            setting("design-answer", f"{{}}\n{shadows}\nmath.isclose = None"),
        ],
        "noisy": [
            in_function("import sys, warnings; print(1, file=sys.stderr); warnings.warn('')")
        ],
        "pasted": [adding("derive", new_code_cell("1 / 0", metadata=unknown))],
        "stripped": [stripping],
        "tagged": [skipping],
        "reversed": [list.reverse],
        "upper_copy": [copying("explain", find(course.read("release").cells, "explain").source)],
        "blank_copy": [copying("derive-answer", "# YOUR CODE HERE\nraise NotImplementedError()")],
        "new_cell": [adding("explain", new_markdown_cell("So.")), deleting("explain")],
        "no_tests": [deleting("code"), deleting("imports")],
        "panel": [setting("design-answer", "{}\npanels.explorer()")],
        "exits": [setting("derive-answer", "{}\nexit()"), setting("design-answer", "{}\ninput()")],
        "dies": [adding("imports", new_code_cell("import os; os._exit(1)"))],
        "floods": [adding("imports", new_code_cell("while True: print('again')"))],
        "=1+1": [],
        "array": [setting("code-answer", FUNCTIONS[2][0].replace("max(profits + [0])", array))],
        "own_module": [setting("derive-answer", "import helper\n{}")],
        "odd_picture": [lambda cells: find(cells, "explain").update(attachments={"a": {"b": 1}})],
        "odd_text": [in_function(r"print('\ud800')")],
    }
    others = {
        "edited_test": (5, setting("derive-answer", "formula = 'c'"), setting("derive", "pass")),
        "only_w2": (5, setting("code-answer", wrong_function(2, "tries only w2"))),
        "no_design": (6, deleting("design-answer")),
        "no_explain": (8, deleting("explain")),
    }
    doubtful = {
        "looping": (5, in_function("while True: pass")),
        "dies_in_test": (5, in_function("import os; os._exit(1)")),
        "scratch": (8, scratch),
        "stripped_scratch": (6, scratch, stripping),
        "wrong_type": (6, setting("design-answer", "design = 1, 2")),
        "misnamed": (5, setting("derive-answer", "Formula = 'c'")),
        "two_answers": (5, copying("derive-answer", "formula = 'c'")),
        "other_year": (8, setting("derive-question", "## 1. Derive (3 points)\n\nA van...")),
    }
    cases = {student: (8, *changes) for student, changes in right.items()} | others | doubtful
    for student, (_, *changes) in cases.items():
        course.hand_in(student, course.work(*changes))
    course.hand_in("renamed", "\ufeff" + course.work(), file="my/ps2 (1).ipynb")
    course.hand_in("own_module", "", file="helper.py")
    course.hand_in("own_module", "1 / 0", file="numpy.py")
    course.hand_in("two_files", course.work(), file="final.ipynb")
    course.hand_in("two_files", course.work(solved=False))
    course.hand_in("skipping", course.work(skipping, solved=False))
    course.hand_in("damaged", "{ not a notebook")
    course.hand_in("other_set", course.work(chapter=1))
    course.hand_in("astray", course.work(), name="PS 2")
    before = course.handed_in()

    output = course.grade("ps2")

    zeros = dict.fromkeys(["skipping", "damaged", "other_set"], 0)
    marks = {student.replace("=", "'="): mark for student, (mark, *_) in cases.items()}
    assert course.marks("ps2") == marks | zeros | {"renamed": 8, "two_files": 8}
    astray = {"astray", os.path.join("submitted", "astray", "PS 2")}
    assert listed(output) == {*doubtful, *zeros, "two_files", *astray}
    waiting = output.partition("until you mark it: ")[2].splitlines()[0].split(", ")
    assert set(right) <= set(waiting) and not {"no_explain", "skipping"} & set(waiting)
    assert f"[1/{len(cases) + 5}]" in output and course.handed_in() == before


def test_a_download_is_graded_and_marks_given_by_hand_are_kept(course, tmp_path):
    def download(work):
        with ZipFile(tmp_path / "mine.zip", "w") as mine:
            mine.writestr("homework/ps2.ipynb", course.work())
        with ZipFile(tmp_path / "all.zip", "w") as archive:
            archive.writestr("Zoë Lee_1_assignsubmission_file/ps2 (1).ipynb", work)
            archive.write(tmp_path / "mine.zip", "Bo Li_2_assignsubmission_file/mine.zip")
        return tmp_path / "all.zip"

    assert not listed(course.grade("ps2", download(course.work())))
    with Gradebook(f"sqlite:///{course.place}/gradebook.db", "twotypes") as book:
        grade = book.find_grade("explain", "ps2", "ps2", "Zoë Lee")
        grade.manual_score, grade.needs_manual_grade = 1.5, False
        book.db.commit()
    assert not listed(course.grade("ps2", tmp_path / "all.zip"))
    assert course.marks("ps2") == {"Zoë Lee": 9.5, "Bo Li": 8}
    course.grade("ps2", download(course.work(setting("explain", "On second thoughts..."))))
    assert "Zoë Lee: Your mark for explain was kept" in course.grade("ps2")
    assert course.marks("ps2")["Zoë Lee"] == 9.5


def test_a_class_folder_of_the_last_release(tmp_path):
    course = Course(tmp_path)
    with ZipFile(EARLIER_CLASS) as archive:
        archive.extractall(course.place)
    for name, cause in ("ps5", "generate_assignment ps5"), ("ps55", "Choose from ps1, ps2"):
        assert cause in course.run("twotypes_edu", "grade", ".", name, status=1).stderr
    course.run("nbgrader", "generate_assignment", "ps5")
    changes = {
        "right": setting("derive-answer", "{}"),
        "rounded": setting("derive-answer", "formula = '0.073 * lam * (w2 - c)**2 / (4 * sigma)'"),
        "no_loss": setting("code-answer", wrong_function(5, "takes a loss for 0")),
    }
    for student, change in changes.items():
        course.hand_in(student, course.work(change, chapter=5), "ps5")
    course.run("nbgrader", "autograde", "ps5", "--student=right")
    course.run("nbgrader", "export")
    assert course.marks("ps5") == {"right": 8}
    assert not listed(course.grade("ps5"))
    assert course.marks("ps5") == {"right": 8, "rounded": 8, "no_loss": 5}


def test_a_graded_class_folder_of_0088ac1_opens_whole_and_goes_on(tmp_path):
    course = Course(tmp_path).unpack(GRADED_CLASS)
    before, marks = everything(course.place), [course.marks("ps1"), course.marks("ps2")]
    assert listed(course.grade("ps1")) == {"Bo Li_22", "Sam Roy_14"}
    after = everything(course.place)
    changed = {name.partition("/")[0] for name in before if before[name] != after[name]}
    assert changed - {"grades.csv"} == {"autograded", "gradebook.db", "nbgrader_config.py"}
    assert after["nbgrader_config.py"].startswith(before["nbgrader_config.py"])
    assert [course.marks("ps1"), course.marks("ps2")] == marks and marks[0]["Ann Lee"] == 9.5
    with Gradebook(f"sqlite:///{course.place}/gradebook.db", "twotypes") as book:
        assert book.find_comment("explain", "ps1", "ps1", "Ann Lee").manual_comment == "Say why."

    zeros = dict.fromkeys(marks[0], 0)
    forgets = course.work(setting("code-answer", wrong_function(2, "allows a negative price")))
    course.grade("ps2", course.download({moodle(21): forgets, moodle(22, "Bo Li"): course.work()}))
    assert course.marks("ps2") == zeros | {"Ann Lee": 5, "Bo Li_22": 8}
    course.run("nbgrader", "generate_assignment", "ps3")
    work = course.work(chapter=3)
    course.grade("ps3", course.download({moodle(31): work, moodle(32, "Bo Li"): work}))
    assert course.marks("ps3") == zeros | {"Ann Lee": 8, "Bo Li": 8}
    assert everything(course.place)["nbgrader_config.py"] == after["nbgrader_config.py"]


@pytest.mark.parametrize("fixture", [EARLIER_CLASS, GRADED_CLASS], ids=["990f295", "0088ac1"])
def test_an_earlier_class_keeps_its_own_design_problem_in_ps2(tmp_path, fixture):
    course = Course(tmp_path).unpack(fixture)
    as_in_the_manual = sys.executable, ROOT / "run.py", "nbgrader", "generate_assignment", "ps2"
    subprocess.run(as_in_the_manual, cwd=course.place, check=True)
    asked = find(course.read("source").cells, "design-question").source
    course.hand_in("right", course.work())
    wrong = setting("design-answer", "{}\ndesign = design.replace(A=2 * design.A)")
    course.hand_in("wrong", course.work(wrong))
    assert not listed(course.grade("ps2")) & {"right", "wrong", "ps2"}
    assert course.marks("ps2").items() >= {("right", 8), ("wrong", 6)}
    graded = course.read("autograded/right").cells
    assert "V2" in asked and asked in [cell.source for cell in graded]


@pytest.fixture
def marked(tmp_path):
    """A graded class, and a download in which the work that was marked by hand has changed."""
    course = Course(tmp_path).unpack(GRADED_CLASS)
    work = course.work(setting("explain", "On second thoughts..."), chapter=1)
    download = course.download({moodle(11): work, moodle(12, "Bo Li"): work})
    course.command = [sys.executable, "-m", "twotypes_edu", "grade", course.place, "ps1", download]
    return course


def test_another_sets_download_is_not_filed(marked):
    before = everything(marked.place)
    done = marked.run("twotypes_edu", "grade", ".", "ps2", marked.home / "all.zip", status=1)
    assert "0 hold the questions of ps2" in done.stderr and everything(marked.place) == before


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_a_second_run_is_refused_and_a_stopped_run_changes_nothing(marked, stop):
    before = everything(marked.place)
    heeding = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.default_int_handler)}
    with subprocess.Popen(marked.command, stdout=subprocess.PIPE, text=True, **heeding) as first:
        assert "Ann Lee: 9.5" in first.stdout.readline()
        first.send_signal(signal.SIGSTOP)
        try:
            second = marked.run(*marked.command[2:], status=1)
        finally:
            first.send_signal(stop)
            first.send_signal(signal.SIGCONT)
    assert "Another run" in second.stderr and "Traceback" not in second.stderr
    after = everything(marked.place)
    assert {name: after[name] for name in after if not name.startswith(".grading")} == before
    assert "Ann Lee: Your mark for explain was kept" in marked.grade("ps1", marked.command[-1])
    assert not list(marked.place.glob(".grading/*/"))


def test_a_run_that_cannot_write_changes_nothing(marked):
    before = everything(marked.place)
    limited = {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096))}
    done = subprocess.run(marked.command, capture_output=True, text=True, **limited)
    assert done.returncode == 1 and "Traceback" not in done.stderr
    assert everything(marked.place) == before


def test_the_graders_own_python_runs_the_work(marked, monkeypatch):
    other = {"argv": ["false", "{connection_file}"], "display_name": "conda", "language": "python"}
    (marked.home / "data/kernels/python3").mkdir(parents=True)
    (marked.home / "data/kernels/python3/kernel.json").write_text(json.dumps(other))
    monkeypatch.setenv("JUPYTER_PATH", str(marked.home / "data"))
    marked.grade("ps1", marked.command[-1])
    assert marked.marks("ps1")["Bo Li"] == 8


def test_a_kernel_that_fails_gives_no_marks(marked, monkeypatch):
    (marked.home / "ipykernel_launcher.py").write_text("raise SystemExit(1)")
    monkeypatch.setenv("PYTHONPATH", str(marked.home))
    before = everything(marked.place)
    assert "Traceback" not in marked.run(*marked.command[2:], status=1).stderr
    assert everything(marked.place) == before


def test_nbgraders_autograde_takes_renamed_work_and_leaves_marks_settled(tmp_path):
    course = Course(tmp_path).unpack(GRADED_CLASS)
    course.grade("ps2")
    marks = course.marks("ps1")
    course.run("nbgrader", "autograde", "ps1", "--force", "--student=[AB]*")
    assert (course.place / "autograded/Bo Li/ps1/ps1.ipynb").exists()
    assert "Ann Lee" not in listed(course.grade("ps1")) and course.marks("ps1") == marks


def test_an_instructors_own_assignment_is_left_to_nbgrader(course):
    test = folder._cell(new_code_cell, "assert True", "test", 4)
    own = nbformat.v4.new_notebook(cells=[test], metadata=course.read("source").metadata)
    (course.place / "source/quiz").mkdir()
    nbformat.write(own, course.place / "source/quiz/part.ipynb")
    course.run("nbgrader", "generate_assignment", "quiz")
    text = (course.place / "release/quiz/part.ipynb").read_text()
    course.hand_in("Ann Lee", text, "quiz", "part.ipynb")
    course.run("nbgrader", "autograde", "quiz")
    course.run("nbgrader", "export")
    assert course.marks("quiz")["Ann Lee"] == 4
