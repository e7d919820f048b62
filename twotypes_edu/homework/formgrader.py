"""Make Formgrader's Autograde button, and `nbgrader autograde`, do what `grade` does.

A class folder's config imports this. nbgrader has no setting that would do: it looks for the
notebook by its name, and deletes the graded copy, before it calls any hook.
"""

from contextlib import redirect_stdout
from io import StringIO
from pathlib import Path

from nbgrader.converters import Autograde, BaseConverter, NbGraderException

from ..model.parameters import InvalidValue
from .grading import grade


def start(self: Autograde) -> None:
    """Grade our sets. Other assignments, here or in other courses, go nbgrader's own way."""
    course, root = self.coursedir, Path(self.coursedir.root)
    works = (root / course.submitted_directory).glob(f"{course.student_id}/{course.assignment_id}/")
    names = sorted({work.name for work in works})
    sources = [path for n in names for path in root.glob(f"{course.source_directory}/{n}/*.ipynb")]
    ours = [path.stem for path in sources if b"twotypes_edu" in path.read_bytes()]
    if not ours or ours != names or len(sources) > len(ours):
        BaseConverter.start(self)
        return
    try:
        for name in names:
            with redirect_stdout(StringIO()) as said:
                grade(root, name, only=course.student_id, config=self.config)
            self.log.warning(said.getvalue())
    except (InvalidValue, OSError) as error:
        self.log.error(error)
        raise NbGraderException(str(error)) from None


Autograde.start = start
