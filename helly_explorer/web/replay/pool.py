"""JSON in which each distinct part is stored once. js/replay/pool.js reads it."""

import json
import zlib
from base64 import b64encode
from collections.abc import Sequence

from ...core.errors import HellyExplorerError

MOST_BYTES = 100 * 2**20
_BLOCK = 128
_encode = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


class Pool:
    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}
        self._size = 0

    def add(self, value: object) -> int:
        """The value's number."""
        text = _encode(value)
        if text not in self._numbers:
            self._numbers[text] = len(self._numbers)
            self._size += len(text)
            if self._size > MOST_BYTES:
                raise HellyExplorerError(
                    f"The replay would pass {MOST_BYTES >> 20} MB. Use a smaller sample or a smaller graph."
                )
        return self._numbers[text]

    def link(self, value: object) -> object:
        """Stands for the value inside another."""
        return {"@": self.add(value)} if value else value

    def blocks(self, items: Sequence[object]) -> object:
        """Stands for a long list, of which a step may change only a few items."""
        if len(items) <= _BLOCK:
            return self.link(items)
        return self.link({"+": [self.add(items[i : i + _BLOCK]) for i in range(0, len(items), _BLOCK)]})

    def packed(self, root: object) -> str:
        """All the parts, with `root` last, deflated and in base 64."""
        return b64encode(zlib.compress(f"[{','.join([*self._numbers, _encode(root)])}]".encode())).decode()
