"""Writing files into a folder. Each ends with a digest of itself, by which it is known as ours."""

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from hashlib import sha256
from pathlib import Path

from ...core.errors import HellyExplorerError
from ...core.words import listing
from ...formats import write_atomically

_LARGEST_FILE = 100_000_000
#: What stands before and after the digest. In JSON it is the last field, and in a zip the archive's comment.
_AROUND = {".html": (b"<!-- ", b" -->\n"), ".json": (b',"written":"', b'"}\n'), ".zip": (b"", b"")}
_DIGEST_LENGTH = 64


class Folder:
    """Where a command writes. It replaces or removes only files that it wrote and that nobody has changed."""

    def __init__(self, path: Path, command: str) -> None:
        self.path, self._command = path, command
        self._note = (
            f"Written by helly-explorer {command}, which replaces this file only while it is unchanged. "
            "sha256 "
        )

    def _with_digest(self, suffix: str, body: bytes) -> bytes:
        before, after = _AROUND[suffix]
        return body + before + self._note.encode() + sha256(body).hexdigest().encode() + after

    def _signed(self, suffix: str, data: bytes) -> bytes:
        if suffix == ".json":
            data = data.rstrip().removesuffix(b"}")
        elif suffix == ".zip":  # it ends with the length of its comment, which has been 0
            data = data[:-2] + (len(self._note) + _DIGEST_LENGTH).to_bytes(2, "little")
        return self._with_digest(suffix, data)

    def owns(self, name: str) -> bool:
        path = self.path / name
        if path.suffix not in _AROUND or path.is_symlink() or not path.is_file():
            return False
        if path.stat().st_size > _LARGEST_FILE:
            return False
        held = path.read_bytes()
        return held == self._with_digest(path.suffix, held[: -len(self._with_digest(path.suffix, b""))])

    @contextmanager
    def _refusing(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            cause = (
                f"{error.filename} is not a folder" if isinstance(error, FileExistsError) else error.strerror
            )
            raise HellyExplorerError(f"Cannot write the {self._command} in {self.path}: {cause}.") from None

    def reserve(self, names: Iterable[str]) -> None:
        """Refuse if any of these files is somebody else's. Call it before the work of making them."""
        with self._refusing():
            self.path.mkdir(parents=True, exist_ok=True)
            others = [name for name in names if os.path.lexists(self.path / name) and not self.owns(name)]
        if others:
            it = "it" if len(others) == 1 else "them"
            raise HellyExplorerError(
                f"Nothing was written: {self.path} holds {listing(others, 8)}, "
                "and this command did not write "
                f"{it}, or someone has changed {it} since. Move {it} away, or choose another folder."
            )

    def write(self, files: Mapping[str, bytes], stale: Iterable[str] = ()) -> None:
        """Write every file, or none if one would replace somebody's. Then remove our own `stale` files."""
        self.reserve(files)
        with self._refusing():
            for name in files:
                (self.path / name).parent.mkdir(parents=True, exist_ok=True)
            for name, data in files.items():
                write_atomically(self.path / name, self._signed(Path(name).suffix, data))
            for name in stale:
                if name not in files and self.owns(name):
                    (self.path / name).unlink()
