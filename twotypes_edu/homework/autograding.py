"""Have nbgrader grade one student's work, and keep the marks that were given by hand.

A *doubt* is a sentence about something that the instructor should check.
"""

import logging
import os
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode
from nbgrader.api import Grade, Gradebook
from nbgrader.converters import Autograde, BaseConverter
from nbgrader.coursedir import CourseDirectory
from nbgrader.preprocessors import AssignLatePenalties, OverwriteCells, SaveAutoGrades

from . import cells
from .steps import Rebuild, Run

QUIET = logging.Logger(__name__, logging.CRITICAL)


class GradeOne(Autograde):
    """nbgrader's autograder, for exactly one notebook.

    It does not read the student's id as a pattern, and it lets every error reach its caller.
    """

    start = BaseConverter.start  # `formgrader.py` replaces Autograde's own

    def init_notebooks(self) -> None:
        """Choose the student's one notebook, where nbgrader would search for a pattern."""
        name = self.coursedir.assignment_id
        folder = self._format_source(name, self.coursedir.student_id)
        self.notebooks = [os.path.join(folder, f"{name}.ipynb")]  # Path would change its slashes

    def convert_notebooks(self) -> None:
        """Grade that notebook by nbgrader's usual steps, but without catching errors."""
        name = self.coursedir.assignment_id
        student = self.coursedir.student_id
        self.run_pre_convert_hook()
        self.init_assignment(name, student)
        self.convert_single_notebook(self.notebooks[0])
        self.set_permissions(name, student)
        self.run_post_convert_hook()


def open_gradebook(course: CourseDirectory) -> Gradebook:
    """The gradebook that the course's settings name. Use it in a `with` statement."""
    return Gradebook(course.db_url, course.course_id)


def autograde(course: CourseDirectory, tests: dict[str, str], earlier: Path) -> list[str]:
    """Grade one student's problem set, print the score, and return what the instructor must check.

    A mark that was given by hand is kept. If its answer has changed, it is flagged for a new look.

    Args:
        course: nbgrader's settings, which name the student, the set and the folders.
        tests: tests to use in place of the gradebook's, by the name of their cell.
        earlier: the student's graded notebook from an earlier run. It need not exist.
    """
    name = course.assignment_id
    student = course.student_id
    # nbgrader flags every mark given by hand anew, so first note which ones were not flagged.
    settled = _settled_grades(course)
    _run_nbgrader(course, tests)

    graded = Path(course.format_path(course.autograded_directory, student, name), earlier.name)
    # The steps that rebuild and run the notebook leave their doubts in its metadata.
    doubts: list[str] = nbformat.read(graded, as_version=4).metadata.doubts
    changed = _changed_cells(earlier, graded)
    with open_gradebook(course) as book:
        notebook = book.find_submission_notebook(notebook=name, assignment=name, student=student)
        for grade in notebook.grades:
            if grade.manual_score is None:
                continue
            grade.needs_manual_grade = _answer_cell(grade) in changed or grade.name not in settled
            if grade.needs_manual_grade:
                doubts.append(
                    f"Your mark for {grade.name} was kept, but may be for earlier work. "
                    "Resolve it in Formgrader."
                )
        book.db.commit()
        submission = book.find_submission(name, student)
        print(f"{submission.score:g} of {submission.max_score:g}")
    return doubts


def _answer_cell(grade: Grade) -> str:
    """The name of the cell that holds the answer for which `grade` is given."""
    # A test marks the answer in another cell. A written answer is marked in its own.
    return f"{grade.name}-answer" if grade.cell_type == "code" else str(grade.name)


def _settled_grades(course: CourseDirectory) -> set[str]:
    """The names of this student's grades that are not waiting for a person."""
    settled: set[str] = set()
    with open_gradebook(course) as book:
        for submission in book.assignment_submissions(course.assignment_id):
            if submission.student.id != course.student_id:
                continue
            for notebook in submission.notebooks:
                settled.update(
                    grade.name for grade in notebook.grades if not grade.needs_manual_grade
                )
    return settled


def _run_nbgrader(course: CourseDirectory, tests: dict[str, str]) -> None:
    """Write the graded notebook, and save its marks in the gradebook.

    `tests` gives the text to use in place of the gradebook's, by the name of the cell.
    """

    def replace_tests(notebook: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        for cell in notebook.cells:
            cell.source = tests.get(cells.name_of(cell), cell.source)
        return notebook, resources

    grader = GradeOne(course, config=course.config, log=QUIET)
    grader.sanitize_preprocessors = [Rebuild, OverwriteCells, replace_tests]
    grader.autograde_preprocessors = [Run, SaveAutoGrades, AssignLatePenalties]
    grader.start()


def _changed_cells(earlier: Path, graded: Path) -> set[str]:
    """The names of the cells in the notebook `graded` that are new or changed since `earlier`."""
    before = set()
    if earlier.exists():
        before = {(cell.name, cell.text) for cell in cells.read(earlier)}
    return {cell.name for cell in cells.read(graded) if (cell.name, cell.text) not in before}
