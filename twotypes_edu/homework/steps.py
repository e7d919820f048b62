"""Our steps in nbgrader's autograding. Class folders name `Rebuild` and `Run` in their config."""

from pathlib import Path
from subprocess import DEVNULL
from typing import Any

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_notebook, new_output
from nbgrader.coursedir import CourseDirectory
from nbgrader.preprocessors import Execute, NbGraderPreprocessor

from .cells import has, name_of, piece, rebuild

KERNEL = "import twotypes_edu.homework.kernel as _kernel\n_kernel."
TIMEOUT, FATAL = "CellTimeoutError", "KernelStopped"
MOST_OUTPUTS, LONGEST_OUTPUT = 100, 5000  # what is kept of a cell that prints without end


def handed_out(course: CourseDirectory, name: str, notebook: str) -> Path:
    return Path(course.format_path(course.release_directory, ".", name), f"{notebook}.ipynb")


def _error(outputs: list[NotebookNode]) -> str:
    """The name of the last error among a cell's outputs, or nothing."""
    return str(next((o.ename for o in reversed(outputs) if o.output_type == "error"), ""))


def _is_test(cell: NotebookNode) -> bool:
    return has(cell, "grade") and not has(cell, "solution")


def _mishaps(cells: list[NotebookNode]) -> list[str]:
    """If marks were lost, the errors that are neither a wrong answer nor a missing one."""
    if not any(_error(cell.outputs) for cell in cells if _is_test(cell)):
        return []
    names, doubts = [name_of(cell) for cell in cells], []
    for cell, name in zip(cells, names, strict=True):
        error = _error(cell.outputs)
        unanswered = _is_test(cell) and f"{name}-answer" not in names and error == "NameError"
        said = [o.evalue for o in cell.outputs if o.output_type == "error"][-1] if error else ""
        if error and (said or error != "AssertionError") and not unanswered:
            where = f"the cell {name}" if cell.metadata else "a cell of its own"
            doubts.append(f"It lost marks, and {where} ended with {error}({said[:80]!r}).")
    return doubts


class Rebuild(NbGraderPreprocessor):
    """Put the student's work into a fresh copy of the set."""

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        names = resources["nbgrader"]
        path = handed_out(CourseDirectory(parent=self), names["assignment"], names["notebook"])
        nb, doubts = rebuild([piece(cell) for cell in nb.cells], nbformat.read(path, 4))
        nb.metadata.doubts = doubts
        return nb, resources


class Run(Execute):
    """Run a notebook so that only its answers decide the tests."""

    def create_kernel_manager(self) -> Any:
        """With nowhere to look for installed kernels, python3 is the Python that is running."""
        specs = KernelSpecManager(kernel_dirs=[])
        self.km = self.kernel_manager_class(kernel_name="python3", kernel_spec_manager=specs)
        self.km.log = self.log
        return self.km

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        self.resources, self.extra_arguments = resources, ["--InteractiveShellApp.ignore_cwd=True"]
        cells = [cell for cell in nb.cells if cell.cell_type == "code"]
        cells = [cell for cell in cells if "skip-execution" not in cell.metadata.get("tags", [])]
        for _ in range(len(cells) + 1):
            self.nb = new_notebook()
            self.reset_execution_trackers()
            try:
                with self.setup_kernel(stdout=DEVNULL, stderr=DEVNULL):
                    nb.metadata.doubts += self.run_cells(cells)
                return nb, resources
            except (DeadKernelError, CellTimeoutError):  # so start again, without that cell
                why = "This cell ended the kernel or could not be stopped, so it was left out."
                self.running.outputs = [
                    new_output("error", ename=FATAL, evalue="", traceback=[why])
                ]
        raise RuntimeError("The kernel stopped before any cell had run.")

    def run_cells(self, cells: list[NotebookNode]) -> list[str]:
        """Give each cell its outputs. Returns any doubts."""
        imports = "".join(cell.source for cell in cells if name_of(cell) == "imports")
        self.running = new_code_cell(f"{KERNEL}prepare(get_ipython(), {imports!r})")
        if error := _error(self.run(self.running)):
            raise RuntimeError(f"The kernel could not load twotypes_edu: {error}.")
        tries: list[Any] = []  # each test after each cell above it, which a later one may undo
        for at, cell in enumerate(cells):
            cell.outputs = self.run(cell)
            test = next(filter(_is_test, cells[at:]), cell)
            hung = any(tried is test and _error(got) == TIMEOUT for tried, _, got in tries)
            if test not in cells[at : at + 2] and name_of(cell) != "imports" and not hung:
                tries.append((test, cell, self.run(test)))
        doubts = []
        for test, cell, outputs in tries:
            if _error(test.outputs) and not _error(outputs):
                doubts.append(f"The test {name_of(test)} passed until a later cell changed things.")
                if has(cell, "solution"):  # the answer is right, and the rest is scratch work
                    test.outputs = outputs
        for cell in filter(_is_test, cells[:-1]):
            if _error(cell.outputs) not in ("", TIMEOUT) and not _error(again := self.run(cell)):
                cell.outputs = again
                doubts.append(f"The test {name_of(cell)} passes only after the cells below it.")
        return doubts + _mishaps(cells)

    def run(self, cell: NotebookNode) -> Any:
        if _error(cell.outputs) == FATAL:
            return cell.outputs
        self.running = cell
        source = f"{KERNEL}run_test({cell.source!r})" if _is_test(cell) else cell.source
        self.nb.cells.append(new_code_cell(source))
        outputs = self.execute_cell(self.nb.cells[-1], len(self.nb.cells) - 1).outputs
        # nbgrader would take anything on standard error for a failed test.
        return [o for o in outputs if o.output_type != "stream" or not _is_test(cell)]

    def output(self, outs: list[NotebookNode], msg: Any, *more: Any) -> Any:
        if msg["msg_type"] == "stream":
            msg["content"]["text"] = msg["content"]["text"][:LONGEST_OUTPUT]
        if len(outs) < MOST_OUTPUTS or msg["msg_type"] == "error":
            return super().output(outs, msg, *more)
