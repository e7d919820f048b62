"""Grade one problem set for a whole class. The class folder's nbgrader config sets the paths.

A *sheet* is a table of marks that Moodle, Canvas or Blackboard exported. A *doubt* is something
that the instructor should check. *Scratch* is a temporary folder for one run's results.
"""

import sys
import warnings
from contextlib import chdir
from fnmatch import fnmatchcase
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat
from nbgrader.api import Gradebook
from nbgrader.coursedir import CourseDirectory
from traitlets.config import Config
from traitlets.config.loader import PyFileConfigLoader

from ..model.parameters import InvalidValue
from . import cells, results
from .autograding import autograde, open_gradebook
from .changes import Changes, all_at_once, check_replaceable
from .doubts import Doubt
from .downloads import Work, collect, filed
from .earlier import better_tests
from .folder import HOOK
from .handed_in import JUNK_NAMES
from .repairs import repair_nbgrader
from .results import GRADES
from .sheets import MARKS_SUFFIXES, Sheet
from .staging import stage
from .steps import handed_out

CONFIG = Path("nbgrader_config.py")
SQLITE = "sqlite:///"


def grade(
    folder: Path,
    name: str,
    download: Path | None = None,
    sheet: Sheet | None = None,
    only: str = "*",
    config: Config | None = None,
) -> None:
    """Grade one set, write grades.csv, and print what is left for a person to do.

    Args:
        folder: the class folder.
        name: the set's name, such as "ps1".
        download: a zip or a folder from a platform, whose work is filed first.
        sheet: a platform's sheet, of which a filled copy is written.
        only: a pattern for the ids of the students to grade.
        config: nbgrader's settings. None reads them from the class folder.
    """
    if not (folder / CONFIG).is_file():
        raise InvalidValue(f"{folder} is not a class folder. `twotypes-edu homework` writes one.")
    repair_nbgrader()

    with chdir(folder), warnings.catch_warnings(action="ignore"):  # nbgrader's, about its database
        config = config or PyFileConfigLoader(CONFIG.name, path=".").load_config()
        course = CourseDirectory(config=config, assignment_id=name, student_id=only)
        gradebook_url = course.db_url
        if not gradebook_url.startswith(SQLITE):
            raise InvalidValue(f"The gradebook must be an SQLite file, and {CONFIG} names another.")

        with all_at_once(gradebook_url.removeprefix(SQLITE)) as changes:
            doubts = _Run(course, changes).grade_class(download, sheet)
            _upgrade_old_config(changes)

        if sheet:
            print(f"\nUpload {_marks_file(name, sheet.suffix).absolute()} to {sheet.platform}.")
            print(f"{sheet.header[sheet.column]!r} is filled in, with marks out of {sheet.most:g}.")
        with Gradebook(gradebook_url, course.course_id) as book:
            results.report(book, name, doubts)


def _upgrade_old_config(changes: Changes) -> None:
    """Plan to add the import that makes nbgrader use this grader, if the config file lacks it."""
    settings = CONFIG.read_bytes()
    if b"homework.formgrader" not in settings:  # an earlier version wrote the folder
        changes.write(CONFIG, settings + f"\n{HOOK}".encode())


def _marks_file(name: str, suffix: str) -> Path:
    """The filled copy of the platform's sheet, for the set `name`."""
    return Path(f"{name}-marks{suffix}")


class _Run:
    """One run of the grader. It writes only into its scratch folder.

    Args:
        course: nbgrader's settings, which name the set and a pattern for the students.
        changes: takes the changes that the run wants to make to the class folder.
    """

    def __init__(self, course: CourseDirectory, changes: Changes) -> None:
        self.course = course
        self.changes = changes
        self.set_name = course.assignment_id
        self.student_pattern = course.student_id
        self.submitted = Path(course.submitted_directory)
        self.autograded = Path(course.autograded_directory)
        self.doubts: list[Doubt] = []

    def grade_class(self, download: Path | None, sheet: Sheet | None) -> list[Doubt]:
        """File the download, grade the work and fill in the sheet. Returns what needs a look."""
        check_replaceable(GRADES)
        if sheet:
            check_replaceable(_marks_file(self.set_name, sheet.suffix))
        tests = self._replacements_for_old_tests()
        self._list_misplaced_files()
        works = self._works(download)
        self._grade_each(works, tests)

        with open_gradebook(self.course) as book:
            if self.student_pattern == "*":  # the whole class is being graded
                self._list_missing(book, works)
            self.changes.write(GRADES, results.export(book))
            if sheet:
                shares_of_full_marks = results.shares(book, self.set_name)
                download_numbers = {student: work.number for student, work in works.items()}
                self.doubts += sheet.fill(shares_of_full_marks, download_numbers)
                self.changes.write(_marks_file(self.set_name, sheet.suffix), sheet.saved())
        self._list_stale_sheets(sheet)
        return self.doubts

    def _cells_of_set(self) -> dict[str, str]:
        """The text of each of the set's cells as the gradebook has it, with the hidden tests."""
        name = self.set_name
        sets = sorted(path.name for path in Path(self.course.source_directory).glob("*/"))
        if name not in sets:
            raise InvalidValue(f"There is no problem set {name!r}. Choose from {', '.join(sets)}.")
        with open_gradebook(self.course) as book:
            known = [assignment.name for assignment in book.assignments if assignment.notebooks]
            if name in known and handed_out(self.course, name, notebook=name).exists():
                source_cells = book.find_notebook(name, assignment=name).source_cells
                return {cell.name: cell.source for cell in source_cells}
        python = f'"{sys.executable}"' if " " in sys.executable else sys.executable
        raise InvalidValue(
            f"{name} has not been handed out from {self.course.root}. In that folder, first run: "
            f"{python} -m nbgrader generate_assignment {name} --force"
        )

    def _replacements_for_old_tests(self) -> dict[str, str]:
        """Today's tests, for those cells in which the class folder has an earlier version's."""
        tests, notes = better_tests(self._cells_of_set(), Path("key.md"), self.set_name)
        self.doubts += [Doubt(self.set_name, note) for note in notes]
        if tests:
            replaced = ", ".join(tests)
            print(f"An earlier version wrote {self.set_name}. Using today's tests for: {replaced}.")
        return tests

    def _works(self, download: Path | None) -> dict[str, Work]:
        """The work to grade, by student and in alphabetical order.

        It includes the work in `download`, whose move into the students' folders is planned here.
        """
        works = filed(self.submitted, self.set_name)
        if download:
            new, doubts = collect(download, self.submitted, self.set_name, self.changes, self._fits)
            works.update(new)
            self.doubts += doubts

        excluded = JUNK_NAMES.union(self.course.student_id_exclude.split(","))
        chosen = {
            student: works[student]
            for student in sorted(works)
            if fnmatchcase(student, self.student_pattern) and student not in excluded
        }
        if not chosen:
            example = self.submitted.absolute() / "STUDENT" / self.set_name
            raise InvalidValue(f"No work is in {example}.")
        return chosen

    def _fits(self, work: Path, name: str) -> bool:
        """Whether the folder `work` holds work for the set `name`."""
        path = handed_out(self.course, name, notebook=name)
        if not path.exists():
            return False
        blank_set = nbformat.read(path, as_version=4)
        with TemporaryDirectory(dir=self.changes.scratch, ignore_cleanup_errors=True) as folder:
            target = Path(folder, f"{name}.ipynb")
            stage(work, target, blank_set)  # unpacks the work, and writes its notebook to `target`
            return cells.fits(cells.read(target), blank_set)

    def _grade_each(self, works: dict[str, Work], tests: dict[str, str]) -> None:
        """Grade each student's work in the scratch folder, and plan to move the results into place.

        `tests` holds any tests to use in place of the gradebook's, by the name of their cell.
        """
        course = self.course
        staged = self.changes.scratch / "staged"
        graded = self.changes.scratch / "graded"
        course.db_url = f"{SQLITE}{self.changes.gradebook.absolute()}"
        # nbgrader puts these into a regular expression, which Windows' backslashes would break.
        course.submitted_directory = staged.as_posix()
        course.autograded_directory = graded.as_posix()

        blank_set_path = handed_out(course, self.set_name, notebook=self.set_name)
        blank_set = nbformat.read(blank_set_path, as_version=4)
        for count, (student, work) in enumerate(works.items(), start=1):
            print(f"[{count}/{len(works)}] {student}: ", end="", flush=True)
            course.student_id = student
            folder = Path(student, self.set_name)
            notebook = folder / f"{self.set_name}.ipynb"
            doubts = stage(work.folder, target=staged / notebook, handed_out=blank_set)
            doubts += autograde(course, tests, earlier=self.autograded / notebook)
            self.doubts += [Doubt(student, reason) for reason in doubts]
            self.changes.put(graded / folder, place=self.autograded / folder)

    def _list_misplaced_files(self) -> None:
        """Add a doubt for each file or folder that lies outside the folders submitted/STUDENT/SET.

        The patterns skip names that start with ".", and in a student's folder also with "_".
        """
        source = Path(self.course.source_directory)
        misplaced = [path for path in self.submitted.glob("[!.]*") if path.is_file()]
        for path in self.submitted.glob("[!.]*/[!._]*"):
            is_named_after_a_set = (source / path.name).is_dir()
            if not is_named_after_a_set:
                misplaced.append(path)
        for path in misplaced:
            if path.name not in JUNK_NAMES:
                self.doubts.append(Doubt(str(path), "It is in no student's folder for a set."))

    def _list_missing(self, book: Gradebook, works: dict[str, Work]) -> None:
        """Add a doubt for each student who is known, but was not graded."""
        everyone = {student.id for student in book.students}
        everyone.update(folder.name for folder in self.submitted.glob("[!.]*/"))
        reason = f"No work for {self.set_name} is in {self.submitted}, or it is excluded."
        not_graded = everyone - JUNK_NAMES - set(works)
        self.doubts += [Doubt(student, reason) for student in not_graded]

    def _list_stale_sheets(self, sheet: Sheet | None) -> None:
        """Add a doubt for any filled sheet for this set that the run does not write again."""
        for suffix in MARKS_SUFFIXES:
            path = _marks_file(self.set_name, suffix)
            is_written = sheet is not None and sheet.suffix == suffix
            if path.exists() and not is_written:
                reason = "It is from an earlier run. --sheet writes it anew."
                self.doubts.append(Doubt(path.name, reason))
