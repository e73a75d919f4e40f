"""Bytes from the disk and back to it."""

import os
import re
import secrets
import stat
from contextlib import suppress

from ..core.errors import HellyExplorerError
from .limits import MAX_BYTES, check_bytes, shown

FilePath = str | os.PathLike[str]


def path_text(path: FilePath) -> str:
    """The path as text, with a leading ~ expanded."""
    if not isinstance(path, str | os.PathLike):
        raise HellyExplorerError(f"Expected the path of a file, not {type(path).__name__}.")
    text = os.fsdecode(path)
    if not text or "\0" in text or "\n" in text:
        raise HellyExplorerError(f"Expected the path of a file, not {shown(text)}.")
    return os.path.expanduser(text)


def suffix_of(name: str) -> str:
    """
    >>> suffix_of("data/Karate.GML.gz"), suffix_of("README")
    ('gml', '')
    """
    return os.path.splitext(re.sub(r"\.(gz|bz2)$", "", name.lower()))[1][1:]


def read_bytes(path: FilePath) -> bytes:
    """The file's bytes, or a refusal if it is missing, a folder, unreadable or too large."""
    if os.path.isdir(name := path_text(path)):
        raise HellyExplorerError(f"Cannot read {name}: it is a folder, not a file.")
    try:
        with open(name, "rb") as file:
            check_bytes(os.fstat(file.fileno()).st_size, f"the file {name}")
            data = file.read(MAX_BYTES + 1)  # a pipe has no size to check beforehand
    except OSError as error:
        cause = "there is no such file" if isinstance(error, FileNotFoundError) else error.strerror or error
        raise HellyExplorerError(f"Cannot read {name}: {cause}.") from None
    check_bytes(len(data), f"the file {name}")
    return data


def write_atomically(path: FilePath, data: bytes) -> None:
    """Afterwards `path` holds either all of `data` or what it held before. Links and permissions stay."""
    name = path_text(path)
    target = os.path.realpath(name)
    folder = os.path.dirname(target)
    if not os.path.isdir(folder):
        raise HellyExplorerError(f"Cannot write {name}: the folder {folder} does not exist.")
    if os.path.isdir(target) or name.endswith(("/", os.sep)):
        raise HellyExplorerError(f"Cannot write {name}: it is a folder, not a file.")
    exists = os.path.exists(target)
    if exists and not os.path.isfile(target):
        raise HellyExplorerError(f"Cannot write {name}: it is not a regular file.")
    if exists and not os.access(target, os.W_OK):
        raise HellyExplorerError(f"Cannot write {name}: the file is read-only.")
    scratch = os.path.join(folder, f".helly-{secrets.token_hex(8)}.tmp")
    try:
        with open(scratch, "xb") as file:
            if exists:
                os.chmod(scratch, stat.S_IMODE(os.stat(target).st_mode))
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        os.replace(scratch, target)
    except OSError as error:
        raise HellyExplorerError(f"Cannot write {name}: {error.strerror or error}.") from None
    finally:
        with suppress(OSError):
            os.unlink(scratch)
