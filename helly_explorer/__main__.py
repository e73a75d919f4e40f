"""`python -m helly_explorer` is the `helly-explorer` command."""

from .cli import main

if __name__ == "__main__":
    raise SystemExit(main())
