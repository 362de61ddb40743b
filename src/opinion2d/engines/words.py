"""Wide words for numba: LLVM vectors of 64-bit limbs, with the operators of an integer.

numba does not vectorise a step of multispin coding by itself. LLVM splits these vectors to fit any
CPU, so results do not depend on the instruction set. Arithmetic and shifts act on each limb apart,
without sign and with wrap-around. A plain integer on the right stands for itself in every limb.
"""

import operator
from collections.abc import Callable
from functools import cache
from typing import Any, TypeAlias

import numpy as np
from llvmlite import ir
from numba import extending as _extending
from numba import types
from numba.core import cgutils
from numpy.typing import NDArray

from opinion2d.jit import inlined

Word: TypeAlias = int  # how it behaves; it exists inside kernels only
Words: TypeAlias = NDArray[np.void]  # the item size tells kernels the width
Limbs: TypeAlias = NDArray[np.uint64]  # words as rows of 64-bit parts
Bits: TypeAlias = NDArray[np.uint8]  # words as rows of bytes, in which single bits can be reached

CACHE_LINE, _HUGE_PAGE = 64, 2**21
_BYTE = ir.IntType(8)
extending: Any = _extending
intrinsic: Callable[[Callable[..., Any]], Callable[..., Any]] = extending.intrinsic


@cache
def _word_dtype(bits: int) -> np.dtype[np.void]:
    """Return one object for each width, so that numba recognises a call's types quickly."""
    return np.dtype([("limbs", np.uint64, bits // 64)])


def empty_words(count: int, bits: int) -> Words:
    """Return `count` zeroed words that start on a cache line, or on a huge page if many."""
    size = count * bits // 8
    # numpy asks for huge pages from 4 MB up. They spread a lattice evenly over the L2 cache.
    alignment = _HUGE_PAGE if size > _HUGE_PAGE // 8 else CACHE_LINE
    memory = np.zeros(size + 2 * alignment, np.uint8)
    start = -memory.ctypes.data % alignment
    return memory[start : start + size].view(_word_dtype(bits))


def limbs_of(words: Words) -> Limbs:
    """Return a view of shape (words, limbs)."""
    return words.view(np.uint64).reshape(len(words), -1)


def bytes_of(words: Words) -> Bits:
    """Return a view of shape (words, bytes)."""
    return words.view(np.uint8).reshape(len(words), words.itemsize)


class _WordType(types.Type):
    def __init__(self, limbs: int, bits: int = 64) -> None:
        self.limbs, self.bits = limbs, bits
        self.vector = ir.VectorType(ir.IntType(bits), limbs)
        super().__init__(name=f"Word{limbs}x{bits}")


@extending.register_model(_WordType)
class _WordModel(extending.models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, word: _WordType) -> None:
        super().__init__(manager, word, word.vector)


def word_in(words: Any) -> _WordType:
    """Return numba's type for one word of an array of words."""
    return _WordType(words.dtype.size // 8)


def _pointer(context: Any, builder: Any, signature: Any, arguments: Any, to: Any) -> Any:
    """Return the address `arguments[1]` bytes into the array `arguments[0]`, unchecked."""
    array = context.make_array(signature.args[0])(context, builder, arguments[0])
    offset = context.cast(builder, arguments[1], signature.args[1], types.intp)
    start = builder.bitcast(array.data, _BYTE.as_pointer())
    return builder.bitcast(builder.gep(start, [offset]), to.as_pointer())


@intrinsic
def word_bytes(typing: Any, words: Any) -> Any:
    """Return words.itemsize, as a constant that the compiler knows."""
    return types.intp(words), lambda context, *_: context.get_constant(types.intp, words.dtype.size)


@intrinsic
def read(typing: Any, array: Any, byte: Any, like: Any) -> Any:
    """Read a word as wide as those in `like`, from any byte of any array."""
    word = word_in(like)

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_pointer(context, builder, signature, arguments, word.vector), align=1)

    return word(array, byte, like), emit


@intrinsic
def write(typing: Any, array: Any, byte: Any, word: Any) -> Any:
    """Put a word at any byte of any array."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        pointer = _pointer(context, builder, signature, arguments, word.vector)
        builder.store(arguments[2], pointer, align=1)

    return types.void(array, byte, word), emit


@inlined
def load(words: Words, index: int) -> Word:
    """Return words[index]."""
    return read(words, index * word_bytes(words), words)  # type: ignore[no-any-return]


@inlined
def store(words: Words, index: int, word: Word) -> None:
    """Set words[index] to `word`."""
    write(words, index * word_bytes(words), word)


@intrinsic
def prefetch(typing: Any, array: Any, byte: Any) -> Any:
    """Ask for a byte's line to be brought into the cache."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        pointer = _pointer(context, builder, signature, arguments, _BYTE)
        for_writing, keep_close, is_data = (ir.IntType(32)(flag) for flag in (1, 3, 1))
        shape = ir.FunctionType(ir.VoidType(), [pointer.type, *[is_data.type] * 3])
        function = cgutils.get_or_insert_function(builder.module, shape, "llvm.prefetch.p0")
        builder.call(function, [pointer, for_writing, keep_close, is_data])

    return types.void(array, byte), emit


@intrinsic
def zero(typing: Any, like: Any) -> Any:
    """Return a word as wide as those in `like`, with no bit set."""
    word = word_in(like)
    return word(like), lambda *_: word.vector(None)


@intrinsic
def any_set(typing: Any, word: Any) -> Any:
    """Return whether any bit is set."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        nonzero = builder.icmp_unsigned("!=", arguments[0], word.vector(None))
        mask = builder.bitcast(nonzero, ir.IntType(word.limbs))
        return builder.icmp_unsigned("!=", mask, mask.type(0))

    return types.boolean(word), emit


@intrinsic
def halved(typing: Any, word: Any) -> Any:
    """Return the same bits as twice as many limbs."""
    half = _WordType(2 * word.limbs, word.bits // 2)
    return half(word), lambda _, builder, __, words: builder.bitcast(words[0], half.vector)


def _spread(builder: Any, number: Any, like: Any) -> Any:
    """Repeat an integer in every limb. A word stays as it is."""
    if number.type == like.type:
        return number
    limb, index = like.type.element, ir.IntType(32)
    resize = builder.trunc if number.type.width > limb.width else builder.zext
    first = builder.insert_element(like.type(None), resize(number, limb), index(0))
    return builder.shuffle_vector(first, first, ir.VectorType(index, like.type.count)(None))


def _below(builder: Any, word: Any, other: Any) -> Any:
    """Return a limb of ones where the comparison holds, and of zeros where not."""
    return builder.sext(builder.icmp_unsigned("<", word, other), word.type)


def _define(operations: list[Any], emit: Callable[..., Any]) -> None:
    """Give binary operators a meaning when their first operand is a word."""

    def result_type(word: Any, other: Any) -> Any:
        return word if isinstance(word, _WordType) else None

    def lower(context: Any, builder: Any, signature: Any, operands: Any) -> Any:
        return emit(builder, operands[0], _spread(builder, operands[1], operands[0]))

    for operation in operations:
        extending.type_callable(operation)(lambda _: result_type)
        for other in (_WordType, types.Integer):
            extending.lower_builtin(operation, _WordType, other)(lower)


_define([operator.and_, operator.iand], ir.IRBuilder.and_)
_define([operator.or_, operator.ior], ir.IRBuilder.or_)
_define([operator.xor], ir.IRBuilder.xor)
_define([operator.add], ir.IRBuilder.add)
_define([operator.sub], ir.IRBuilder.sub)
_define([operator.mul], ir.IRBuilder.mul)
_define([operator.lshift], ir.IRBuilder.shl)
_define([operator.rshift], ir.IRBuilder.lshr)
_define([operator.lt], _below)
extending.type_callable(operator.invert)(
    lambda _: lambda word: word if isinstance(word, _WordType) else None
)
extending.lower_builtin(operator.invert, _WordType)(
    lambda _, builder, __, words: builder.not_(*words)
)
