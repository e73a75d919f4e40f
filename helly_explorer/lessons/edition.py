"""The first cell of a lesson, and the news for those whose copies are too old to have one."""

from ..web import assets
from ..widget.keeping.store import users_store

#: In each notebook's metadata. Raise it when holders of copies should hear that there are better ones.
EDITION = 2
_NEWS = (
    "There are newer lessons, with more pictures and a seventh on the whole centre. Your copies still work. "
    "To get the new ones beside them, run: helly-explorer --dir new-lessons"
)
#: Whether this kernel runs a current lesson, or has been told already.
_silent = False


def begin() -> None:
    """Start a lesson. Run All leaves JupyterLab at the foot of the page, so this brings the reader back."""
    from IPython import get_ipython
    from IPython.display import display

    global _silent
    _silent = True
    if get_ipython():
        display({"application/javascript": assets.asset("js/course/top.js"), "text/plain": ""}, raw=True)
        print("Ready.")


def news() -> str:
    """What to tell a notebook that did not `begin`: once for each user, or each kernel if nothing is kept."""
    global _silent
    if _silent:
        return ""
    _silent = True
    if store := users_store():
        try:
            store.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            (store.folder / f".told-of-edition-{EDITION}").touch(exist_ok=False)
        except FileExistsError:
            return ""
        except OSError:
            pass  # it cannot be remembered, but it can still be said
    return _NEWS
