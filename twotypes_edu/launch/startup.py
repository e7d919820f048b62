"""The PYTHONSTARTUP of a server's kernels. It runs among the user's names, and leaves none."""


def _start() -> None:
    import os
    from importlib.util import find_spec

    def after_cell(result: object) -> None:
        lacks_a_name = isinstance(getattr(result, "error_in_exec", None), NameError)
        if lacks_a_name and find_spec("twotypes_edu"):
            from twotypes_edu.checking.notebook import say_what_to_run

            say_what_to_run(result)

    if get_ipython := globals().get("get_ipython"):  # a terminal's plain Python comes here too
        get_ipython().events.register("post_run_cell", after_cell)
    if os.path.isfile(own := os.environ.get("TWOTYPES_EDU_OWN_STARTUP", "")):
        with open(own, "rb") as file:
            exec(compile(file.read(), own, "exec"), globals())


_start()
del _start
