"""Give the results of grading: grades.csv, and what is left for a person to do."""

import csv
import io
from pathlib import Path

from nbgrader.api import Gradebook

COLUMNS = (
    "assignment,duedate,timestamp,student_id,last_name,first_name,email,"
    "raw_score,late_submission_penalty,score,max_score"
)


def export(book: Gradebook) -> bytes:
    """What `nbgrader export` writes, but quoted, in UTF-8, and with no name as a formula."""
    with io.StringIO() as file:
        table = csv.writer(file, lineterminator="\n")
        table.writerow(COLUMNS.split(","))
        for assignment in book.assignments:
            submissions = {work.student.id: work for work in assignment.submissions}
            for student in book.students:
                work = submissions.get(student.id)
                raw, penalty = (work.score, work.late_submission_penalty) if work else (0.0, 0.0)
                words = student.id, student.last_name, student.first_name, student.email
                safe = [f"'{w}" if w and w[0] in "=+-@\t\r" else w for w in words]
                when = assignment.name, assignment.duedate, work and work.timestamp
                marks = raw, penalty, max(0.0, raw - penalty), assignment.max_score
                table.writerow([*when, *safe, *marks])
        return file.getvalue().encode()


def shares(book: Gradebook, name: str) -> dict[str, float]:
    """Each student's mark for a set, as a share of full marks."""
    return {
        work.student.id: max(0, work.score - work.late_submission_penalty) / work.max_score
        for work in book.assignment_submissions(name)
    }


def report(book: Gradebook, name: str, doubts: list[tuple[str, str]]) -> None:
    """Print who needs a look and why. Each of the `doubts` is of a student, or of a file."""
    waiting = {
        work.student.id
        for work in book.assignment_submissions(name)
        for notebook in work.notebooks
        for grade in notebook.grades
        if grade.auto_score is None and grade.manual_score is None
    }
    print(f"\nWrote {Path('grades.csv').absolute()}")
    if waiting:
        print(f"\nA written answer counts 0 until you mark it: {', '.join(sorted(waiting))}")
    print("\nNeeds a person's look:" if doubts else "\nNothing else needs a look.")
    for who, reason in sorted(set(doubts)):
        print(f"  {who}: {reason}")
