"""Grade one problem set for a whole class. The class folder's nbgrader config sets the paths."""

import json
import logging
import os
import sys
import sysconfig
import warnings
from contextlib import chdir
from fnmatch import fnmatchcase
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_notebook
from nbgrader import preprocessors as usual
from nbgrader.api import Gradebook
from nbgrader.converters import Autograde, BaseConverter
from nbgrader.coursedir import CourseDirectory
from traitlets.config import Config
from traitlets.config.loader import PyFileConfigLoader

from ..model.parameters import InvalidValue
from . import cells, handed_in, results
from .changes import Changes, all_at_once
from .downloads import collect, filed
from .earlier import better_tests
from .folder import HOOK
from .sheets import Sheet
from .steps import Rebuild, Run, handed_out

CONFIG = Path("nbgrader_config.py")
QUIET = logging.Logger(__name__, logging.CRITICAL)


class GradeOne(Autograde):
    """nbgrader's autograder, for one notebook whose path is no pattern. It hides no error."""

    start = BaseConverter.start

    def init_notebooks(self) -> None:
        self.work = self.coursedir.assignment_id, self.coursedir.student_id
        self.notebooks = [str(Path(self._format_source(*self.work), f"{self.work[0]}.ipynb"))]

    def convert_notebooks(self) -> None:
        self.run_pre_convert_hook()
        self.init_assignment(*self.work)
        self.convert_single_notebook(self.notebooks[0])
        self.set_permissions(*self.work)
        self.run_post_convert_hook()


def stage(work: Path, target: Path, given: NotebookNode) -> list[str]:
    """Copy one student's work, with its notebook as the file `target`. Returns any doubts."""
    staged, doubts = target.parent, []
    staged.mkdir(parents=True, exist_ok=True)
    try:
        doubts += handed_in.copy_folder(work, staged)
        for path in handed_in.files_in(staged):
            if path.suffix.lower() == ".zip":
                doubts += handed_in.unzip(path, staged)
    except InvalidValue as error:
        doubts.append(str(error))
    found = {path: pieces for path in handed_in.files_in(staged) if (pieces := cells.read(path))}
    best = max(found, key=lambda p: (cells.likeness(found[p], given), p == target), default=None)
    if best is None:
        doubts.append("It holds no notebook that can be read.")
    elif any(pieces != found[best] for pieces in found.values()):
        doubts.append(f"It holds {len(found)} notebooks. {best.name!r} was graded.")
    pieces = found[best] if best else []
    notebook = dict(new_notebook(), cells=[cells.new_cell(p, p.name) for p in pieces])
    target.write_text(json.dumps(notebook))
    return doubts


def autograde(course: CourseDirectory, tests: dict[str, str], graded: Path) -> list[str]:
    """Grade one student's staged work, with `tests` in place of those of the same names.

    Marks given by hand, to the notebook `graded`, are kept. Returns any doubts.
    """

    def amend(notebook: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        for cell in notebook.cells:
            cell.source = tests.get(cells.name_of(cell), cell.source)
        return notebook, resources

    student, name = course.student_id, course.assignment_id
    with Gradebook(course.db_url, course.course_id) as book:
        earlier = [s for s in book.assignment_submissions(name) if s.student.id == student]
        grades = [grade for s in earlier for notebook in s.notebooks for grade in notebook.grades]
        settled = {grade.name for grade in grades if not grade.needs_manual_grade}
    grader = GradeOne(course, config=course.config, log=QUIET)
    grader.sanitize_preprocessors = [Rebuild, usual.OverwriteCells, amend]
    grader.autograde_preprocessors = [Run, usual.SaveAutoGrades, usual.AssignLatePenalties]
    grader.start()
    result = Path(course.format_path(course.autograded_directory, student, name), graded.name)
    doubts: list[str] = nbformat.read(result, 4).metadata.doubts
    before = {(piece.name, piece.text) for piece in cells.read(graded)} if graded.exists() else ()
    changed = {piece.name for piece in cells.read(result) if (piece.name, piece.text) not in before}
    with Gradebook(course.db_url, course.course_id) as book:
        for grade in book.find_submission_notebook(name, name, student).grades:
            if grade.manual_score is not None:
                answer = f"{grade.name}-answer" if grade.cell_type == "code" else grade.name
                grade.needs_manual_grade = answer in changed or grade.name not in settled
                if grade.needs_manual_grade:
                    doubts.append(
                        f"Your mark for {grade.name} was kept, but may be for earlier work. "
                        "Resolve it in Formgrader."
                    )
        book.db.commit()
        work = book.find_submission(name, student)
        print(f"{work.score:g} of {work.max_score:g}")
    return doubts


def _cells_of_set(course: CourseDirectory, name: str) -> dict[str, str]:
    """The text of each cell as the gradebook has it, hidden tests and all."""
    sets = sorted(path.name for path in Path(course.source_directory).glob("*/"))
    if name not in sets:
        raise InvalidValue(f"There is no problem set {name!r}. Choose from {', '.join(sets)}.")
    with Gradebook(course.db_url, course.course_id) as book:
        known = any(a.name == name and a.notebooks for a in book.assignments)
        if known and handed_out(course, name, name).exists():
            return {cell.name: cell.source for cell in book.find_notebook(name, name).source_cells}
    raise InvalidValue(
        f"{name} has not been handed out from {course.root}. In that folder, first run: "
        f'"{sys.executable}" -m nbgrader generate_assignment {name} --force'
    )


def _strays(course: CourseDirectory) -> list[Path]:
    """What was handed in, but is in no student's folder for any set."""
    submitted, source = Path(course.submitted_directory), Path(course.source_directory)
    loose = [path for path in submitted.glob("[!.]*") if path.is_file()]
    return loose + [p for p in submitted.glob("[!.]*/[!._]*") if not (source / p.name).is_dir()]


def _grade_class(
    course: CourseDirectory, changes: Changes, download: Path | None, sheet: Sheet | None
) -> list[tuple[str, str]]:
    """Make a run's changes, for the set and the students that `course` names. Returns doubts."""
    name, only, scratch = course.assignment_id, course.student_id, changes.scratch
    submitted, autograded = Path(course.submitted_directory), Path(course.autograded_directory)
    tests, notes = better_tests(_cells_of_set(course, name), Path("key.md"), name)
    doubts = [(name, note) for note in notes]
    doubts += [(str(path), "It is in no student's folder for a set.") for path in _strays(course)]
    if tests:
        print(f"An earlier version wrote {name}. Using today's tests for: {', '.join(tests)}.")

    def fits(work: Path, name: str) -> bool:
        if not handed_out(course, name, name).exists():
            return False
        given = nbformat.read(handed_out(course, name, name), 4)
        with TemporaryDirectory(dir=scratch) as place:
            stage(work, target := Path(place, f"{name}.ipynb"), given)
            return cells.fits(cells.read(target), given)

    new, said = collect(download, submitted, name, changes, fits) if download else ({}, [])
    works, doubts = filed(submitted, name) | new, doubts + said
    excluded = {*course.student_id_exclude.split(","), *handed_in.LITTER}
    students = sorted(one for one in works if fnmatchcase(one, only) and one not in excluded)
    if not students:
        raise InvalidValue(f"No work is in {submitted.absolute() / 'STUDENT' / name}.")
    course.db_url = f"sqlite:///{changes.gradebook.absolute()}"
    course.submitted_directory = str(scratch / "staged")
    course.autograded_directory = str(scratch / "graded")
    given, file = nbformat.read(handed_out(course, name, name), 4), f"{name}.ipynb"
    for number, student in enumerate(students, 1):
        print(f"[{number}/{len(students)}] {student}: ", end="", flush=True)
        course.student_id, place = student, Path(student, name)
        found = stage(works[student].folder, scratch / "staged" / place / file, given)
        found += autograde(course, tests, autograded / place / file)
        doubts += [(student, doubt) for doubt in found]
        changes.put(scratch / "graded" / place, autograded / place)
    with Gradebook(course.db_url, course.course_id) as book:
        everyone = {one.id for one in book.students} | {p.name for p in submitted.glob("[!.]*/")}
        for student in everyone - handed_in.LITTER - set(students) if only == "*" else ():
            doubts.append((student, f"No work for {name} is in {submitted}, or it is excluded."))
        changes.write(Path("grades.csv"), results.export(book))
        marks = Path(f"{name}-marks.csv")
        if sheet:
            numbers = {student: works[student].number for student in students}
            doubts += sheet.fill(results.shares(book, name), numbers)
            changes.write(marks, sheet.saved())
        elif marks.exists():
            doubts.append((marks.name, "It is from an earlier run. --sheet writes it anew."))
    return doubts


def grade(
    folder: Path,
    name: str,
    download: Path | None = None,
    sheet: Sheet | None = None,
    only: str = "*",
    config: Config | None = None,
) -> None:
    """Grade the set `name`, write grades.csv, and print what is left for a person to do.

    `only` is a pattern for the students' ids, and `config` stands in for the folder's.
    """
    if not (folder / CONFIG).is_file():
        raise InvalidValue(f"{folder} is not a class folder. `twotypes-edu homework` writes one.")
    os.environ["PATH"] += os.pathsep + sysconfig.get_path("scripts")  # nbgrader runs alembic
    with chdir(folder), warnings.catch_warnings(action="ignore"):  # nbgrader's, about its database
        config = config or PyFileConfigLoader(CONFIG.name, path=".").load_config()
        course = CourseDirectory(config=config, assignment_id=name, student_id=only)
        real = course.db_url
        if not real.startswith("sqlite:///"):
            raise InvalidValue(f"The gradebook must be an SQLite file, and {CONFIG} names another.")
        with all_at_once(real.removeprefix("sqlite:///")) as changes:
            doubts = _grade_class(course, changes, download, sheet)
            if b"homework.formgrader" not in CONFIG.read_bytes():  # an earlier version wrote it
                changes.write(CONFIG, CONFIG.read_bytes() + f"\n{HOOK}".encode())
        if sheet:
            print(f"\nUpload {Path.cwd() / name}-marks.csv to {sheet.platform}.")
            print(f"{sheet.header[sheet.column]!r} is filled in, with marks out of {sheet.most:g}.")
        with Gradebook(real, course.course_id) as book:
            results.report(book, name, doubts)
