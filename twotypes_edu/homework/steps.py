"""Our steps in nbgrader's autograding. Class folders name `Rebuild` and `Run` in their config.

An *answer* is a cell in which the student writes, and a *test* is a cell that marks an answer.
A *doubt* is a sentence about something that the instructor should check.
An *early try* is an extra run of a test, right after one of the cells above it.
"""

from pathlib import Path
from subprocess import DEVNULL
from typing import Any, NamedTuple

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_notebook, new_output
from nbgrader.coursedir import CourseDirectory
from nbgrader.preprocessors import Execute, NbGraderPreprocessor

from .cells import is_answer, is_test, name_of, piece_of
from .rebuilding import rebuild

IMPORT_KERNEL_MODULE = "import twotypes_edu.homework.kernel as _kernel\n"
SECONDS_TO_LOAD = 300  # loading the library is slow on some computers, and is no student's code
# The names of two errors: a cell was stopped for its time, or it ended the kernel.
TIMEOUT = "CellTimeoutError"
FATAL = "KernelStopped"
# What is kept of a cell that prints without end.
MOST_OUTPUTS = 100
LONGEST_OUTPUT = 5000

Outputs = list[NotebookNode]


class EarlyTry(NamedTuple):
    """The `outputs` that a `test` gave when it was run early, right `after` a cell above it.

    It shows whether an answer was right before later cells changed its variables.
    """

    test: NotebookNode
    after: NotebookNode
    outputs: Outputs


def handed_out(course: CourseDirectory, name: str, notebook: str) -> Path:
    """The path of the students' version of a notebook.

    Args:
        course: nbgrader's settings.
        name: the set's name.
        notebook: the notebook's name, without its suffix.
    """
    # A released set belongs to no student, so "." leaves that level out of the path.
    folder = course.format_path(course.release_directory, student_id=".", assignment_id=name)
    return Path(folder, f"{notebook}.ipynb")


class Rebuild(NbGraderPreprocessor):
    """Put the student's work into a fresh copy of the set. Doubts go into its metadata."""

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        """The handed-out notebook, with the work of the student's `nb`. nbgrader calls this."""
        being_graded = resources["nbgrader"]
        course = CourseDirectory(parent=self)
        path = handed_out(course, being_graded["assignment"], being_graded["notebook"])
        students_cells = [piece_of(cell) for cell in nb.cells]
        fresh_copy = nbformat.read(path, as_version=4)
        notebook, doubts = rebuild(students_cells, fresh_copy)
        notebook.metadata.doubts = doubts
        return notebook, resources


class Run(Execute):
    """Run a notebook so that only its answers decide the tests. Doubts go into its metadata."""

    timeout: int  # seconds for one cell

    def create_kernel_manager(self) -> Any:
        """Make the kernel use the Python that is running, whatever kernels are installed."""
        # With no folders of kernels to search, Jupyter takes "python3" to mean this Python.
        specs = KernelSpecManager(kernel_dirs=[])
        self.km = self.kernel_manager_class(kernel_name="python3", kernel_spec_manager=specs)
        self.km.log = self.log
        return self.km

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        """Run the notebook. If a cell ends the kernel, start again without that cell."""
        self.resources = resources
        # The student's files must not hide the modules that the kernel imports.
        self.extra_arguments = ["--InteractiveShellApp.ignore_cwd=True"]
        cells = [cell for cell in nb.cells if _is_to_run(cell)]
        for _ in range(len(cells) + 1):  # each cell can end the kernel once
            self.nb = new_notebook()  # `_run` adds a copy of each cell that it runs
            self.reset_execution_trackers()
            try:
                with self.setup_kernel(stdout=DEVNULL, stderr=DEVNULL):
                    nb.metadata.doubts += self._run_all(cells)
                return nb, resources
            except (DeadKernelError, CellTimeoutError):
                why = "This cell ended the kernel or could not be stopped, so it was left out."
                error = new_output("error", ename=FATAL, evalue="", traceback=[why])
                self.running_cell.outputs = [error]  # `_run` skips a cell that has this error
        raise RuntimeError("The kernel stopped before any cell had run.")

    def output(self, outs: Outputs, msg: Any, display_id: Any, cell_index: int) -> Any:
        """Add the kernel's message `msg` to a cell's outputs `outs`. nbclient calls this.

        Long printed text is cut short. Once a cell has `MOST_OUTPUTS`, only errors are added.
        """
        if msg["msg_type"] == "stream":
            content = msg["content"]
            content["text"] = content["text"][:LONGEST_OUTPUT]
        if len(outs) < MOST_OUTPUTS or msg["msg_type"] == "error":
            return super().output(outs, msg, display_id, cell_index)
        return None

    def _run_all(self, cells: list[NotebookNode]) -> list[str]:
        """Run the cells, and give each its outputs. Returns any doubts.

        A failed test still passes if it passed right after an answer above it, or if it passes
        once all the cells have run.
        """
        self._prepare_kernel(cells)
        early_tries = self._run_from_the_top(cells)
        doubts = _pass_overwritten_answers(early_tries)
        doubts += self._retry_failed_tests(cells)
        return doubts + _unusual_errors(cells)

    def _prepare_kernel(self, cells: list[NotebookNode]) -> None:
        """Save the set's imports in the kernel, in case the student's code reuses their names."""
        imports = "".join(cell.source for cell in cells if name_of(cell) == "imports")
        cell = new_code_cell(f"{IMPORT_KERNEL_MODULE}_kernel.prepare(get_ipython(), {imports!r})")
        students_limit = self.timeout
        self.timeout = SECONDS_TO_LOAD
        try:
            error = _error_name(self._run(cell))
        finally:
            self.timeout = students_limit
        if error:
            raise RuntimeError(f"The kernel could not load twotypes_edu: {error}.")

    def _run_from_the_top(self, cells: list[NotebookNode]) -> list[EarlyTry]:
        """Run the cells in order, and give each its outputs. Returns the early tries.

        A later cell may overwrite a right answer. So after each cell, the first test below it is
        tried early, unless it is about to run anyway or has already run out of time.
        """
        early_tries: list[EarlyTry] = []
        for position, cell in enumerate(cells):
            cell.outputs = self._run(cell)
            tests_to_come = [later for later in cells[position:] if is_test(later)]
            if not tests_to_come or name_of(cell) == "imports":
                continue
            test = tests_to_come[0]
            is_this_or_next = test in cells[position : position + 2]
            has_timed_out = any(
                tried.test is test and _error_name(tried.outputs) == TIMEOUT
                for tried in early_tries
            )
            if not is_this_or_next and not has_timed_out:
                early_tries.append(EarlyTry(test, after=cell, outputs=self._run(test)))
        return early_tries

    def _retry_failed_tests(self, cells: list[NotebookNode]) -> list[str]:
        """Run each failed test again, since its answer may be below it. Returns any doubts."""
        doubts = []
        for cell in cells[:-1]:  # the last has no cells below it
            error = _error_name(cell.outputs)
            if not is_test(cell) or not error or error == TIMEOUT:
                continue
            outputs = self._run(cell)
            if not _error_name(outputs):
                cell.outputs = outputs
                doubts.append(f"The test {name_of(cell)} passes only after the cells below it.")
        return doubts

    def _run(self, cell: NotebookNode) -> Outputs:
        """Run one cell, unless it ended an earlier kernel, and return its outputs."""
        old_outputs: Outputs = cell.outputs
        if _error_name(old_outputs) == FATAL:
            return old_outputs
        self.running_cell = cell
        source = cell.source
        if is_test(cell):  # `run_test` ignores a student's own version of a name such as `abs`
            source = f"{IMPORT_KERNEL_MODULE}_kernel.run_test({source!r})"
        # nbclient runs only cells of `self.nb`. A copy leaves the cell's own outputs as they are.
        copy = new_code_cell(source)
        self.nb.cells.append(copy)
        outputs: Outputs = self.execute_cell(copy, cell_index=len(self.nb.cells) - 1).outputs
        if is_test(cell):  # nbgrader would take anything on standard error for a failed test
            return [output for output in outputs if output.output_type != "stream"]
        return list(outputs)


def _is_to_run(cell: NotebookNode) -> bool:
    return cell.cell_type == "code" and "skip-execution" not in cell.metadata.get("tags", [])


def _last_error(outputs: Outputs) -> NotebookNode | None:
    errors = [output for output in outputs if output.output_type == "error"]
    return errors[-1] if errors else None


def _error_name(outputs: Outputs) -> str:
    """The name of the last error among a cell's outputs. It is empty if there is none."""
    error = _last_error(outputs)
    return str(error.ename) if error else ""


def _pass_overwritten_answers(early_tries: list[EarlyTry]) -> list[str]:
    """Pass each test that failed only because a later cell overwrote a right answer.

    Each of the `early_tries` is an extra run of a test, right after one of the cells above it.
    Returns a doubt for each such run that passed, if the test then failed in its own place.
    """
    doubts = []
    for tried in early_tries:
        test = tried.test
        failed_in_its_place = bool(_error_name(test.outputs))
        passed_early = not _error_name(tried.outputs)
        if failed_in_its_place and passed_early:
            doubts.append(f"The test {name_of(test)} passed until a later cell changed things.")
            if is_answer(tried.after):  # the answer is right, and the rest is scratch work
                test.outputs = tried.outputs
    return doubts


def _unusual_errors(cells: list[NotebookNode]) -> list[str]:
    """If marks were lost, a doubt for each error that is not from a wrong or missing answer."""
    if not any(_error_name(cell.outputs) for cell in cells if is_test(cell)):
        return []
    names_run = [name_of(cell) for cell in cells]
    doubts = []
    for cell in cells:
        error = _last_error(cell.outputs)
        if not error or not error.ename:
            continue
        name = name_of(cell)
        # A wrong answer fails an `assert` that has no message.
        is_wrong = error.ename == "AssertionError" and not error.evalue
        answer_was_run = f"{name}-answer" in names_run  # an empty answer is not among `cells`
        is_missing = error.ename == "NameError" and is_test(cell) and not answer_was_run
        if is_wrong or is_missing:
            continue
        was_handed_out = bool(cell.metadata)  # the cells that a student added have none
        where = f"the cell {name}" if was_handed_out else "a cell of its own"
        message = error.evalue[:80]
        doubts.append(f"It lost marks, and {where} ended with {error.ename}({message!r}).")
    return doubts
