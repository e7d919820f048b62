"""The PYTHONSTARTUP file of a server's kernels.

It runs in the user's own namespace. So it does everything inside one function, and deletes that.
"""


def _start() -> None:
    """Make IPython call `after_failure` when a cell fails. Then run the user's own startup file.

    `after_failure` saves the student's multiple-choice answers, and explains a missing name.
    """
    # The imports are in here so that they add no names to the user's namespace.
    import os
    from importlib.util import find_spec

    def after_cell(result: object) -> None:
        has_failed = not getattr(result, "success", True)
        if has_failed and find_spec("twotypes_edu"):
            from twotypes_edu.checking.failures import after_failure

            after_failure(result)

    get_ipython = globals().get("get_ipython")
    if get_ipython:  # a terminal's plain Python runs this file too
        get_ipython().events.register("post_run_cell", after_cell)

    # extension.py saves the user's own PYTHONSTARTUP in this variable.
    users_startup = os.environ.get("TWOTYPES_EDU_OWN_STARTUP", "")
    if os.path.isfile(users_startup):
        with open(users_startup, "rb") as file:
            code = compile(file.read(), users_startup, "exec")
        exec(code, globals())


_start()
del _start
