"""`python -m twotypes_edu` does what `twotypes-edu` does."""

from .launch.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
