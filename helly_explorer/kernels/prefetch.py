"""A hint to the processor that a kernel will soon read an entry of an array."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic


def _prefetch(typing_context: Any, array: Any, offset: Any) -> Any:
    """`prefetch(array, offset)`, where the offset counts entries from the start. It may lie past the end."""

    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        data = context.make_array(array)(context, builder, arguments[0]).data
        place = context.cast(builder, arguments[1], offset, types.intp)
        address, word = builder.bitcast(builder.gep(data, [place]), cgutils.voidptr_t), ir.IntType(32)
        kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, word, word, word])
        call = builder.module.declare_intrinsic("llvm.prefetch", [cgutils.voidptr_t], kind)
        builder.call(call, [address, word(0), word(3), word(1)])  # to read, to keep, and data

    return types.void(array, offset), build


prefetch: Any = intrinsic(_prefetch)
