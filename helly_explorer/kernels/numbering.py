"""Numbers for the names in a long file, in order of first use, from a hash table over their bytes."""

import numpy as np
from numpy.typing import NDArray

from .jit import Amounts, kernel

Bytes = NDArray[np.uint8]
_NEWLINE = ord("\n")


class Numbering:
    """It can take `most` distinct names of `size` bytes in all. No name holds a line end."""

    def __init__(self, most: int, size: int) -> None:
        self.count = 0
        self._slots = np.zeros(1, dtype=np.int32)  # a name's number + 1, or 0
        self._pool = np.empty(size + most, dtype=np.uint8)  # each name, and a line end
        self._offsets = np.zeros(most + 1, dtype=np.int64)
        self._salt = int(np.random.default_rng().integers(2**62))  # so that names collide only by chance

    def numbers(self, data: Bytes, stops: Amounts, sizes: Amounts) -> NDArray[np.int32]:
        """The number of each name, which is the `sizes[k]` bytes before `stops[k]`."""
        if 2 * (needed := self.count + len(stops)) > len(self._slots):  # a small table stays in the cache
            self._slots = np.zeros(4 << needed.bit_length(), dtype=np.int32)
            offsets, self.count = self._offsets[: self.count + 1], 0
            self._enter(self._pool, offsets[1:] - 1, np.diff(offsets) - 1)
        return self._enter(data, stops, sizes)

    def _enter(self, data: Bytes, stops: Amounts, sizes: Amounts) -> NDArray[np.int32]:
        found, data = np.empty(len(stops), dtype=np.int32), data.view()
        data.setflags(write=False)  # one type of array, so one compilation
        table = self._slots, self._pool, self._offsets, self.count, self._salt
        self.count = _number(data, stops, sizes, found, *table)
        return found

    def names(self) -> list[str]:
        return (
            self._pool[: self._offsets[self.count]].tobytes().decode(errors="surrogatepass").split("\n")[:-1]
        )


@kernel
def _number(
    data: Bytes,
    stops: Amounts,
    sizes: Amounts,
    found: NDArray[np.int32],
    slots: NDArray[np.int32],
    pool: Bytes,
    offsets: Amounts,
    count: int,
    salt: int,
) -> int:
    mask, unsigned = len(slots) - 1, np.uint64  # numba checks a signed index for wrapping round
    for k in range(len(stops)):  # apart from the look-ups, so that their waits for memory can overlap
        code = salt
        for at in range(stops[k] - sizes[k], stops[k]):
            code = (code ^ data[unsigned(at)]) * 0x100000001B3
        found[k] = ((code ^ code >> 29) * 0x3F58476D1CE4E5B9 >> 32) & mask
    for k in range(len(stops)):
        slot, size, start = np.int64(found[k]), sizes[k], stops[k] - sizes[k]
        while slots[slot]:
            kept, same = offsets[slots[slot] - 1], 0
            while same < size and pool[unsigned(kept + same)] == data[unsigned(start + same)]:
                same += 1
            if same == size and pool[kept + size] == _NEWLINE:
                break
            slot = (slot + 1) & mask
        if not slots[slot]:
            for at in range(size):
                pool[offsets[count] + at] = data[start + at]
            pool[offsets[count] + size] = _NEWLINE
            offsets[count + 1] = offsets[count] + size + 1
            count += 1
            slots[slot] = count
        found[k] = slots[slot] - 1
    return count
