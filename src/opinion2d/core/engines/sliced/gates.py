"""Turning a circuit into machine code.

Each circuit is a numba type of its own, so numba compiles the kernels once for it, and its cache
tells them apart. No source text is generated.
"""

import hashlib
from functools import cache
from typing import Any

from llvmlite import ir
from numba import types

from opinion2d.core.engines.sliced.circuit import ALL, NONE, Circuit, Draw
from opinion2d.core.engines.sliced.dice import ROW
from opinion2d.core.engines.sliced.words import extending, intrinsic, word_in


class _CircuitType(types.Opaque):
    def __init__(self, circuit: Circuit) -> None:
        self.circuit = circuit
        super().__init__(f"Circuit{hashlib.sha256(repr(circuit).encode()).hexdigest()[:32]}")


_type_of = cache(_CircuitType)
extending.typeof_impl.register(Circuit)(lambda circuit, _: _type_of(circuit))
extending.register_model(_CircuitType)(extending.models.OpaqueModel)
extending.unbox(_CircuitType)(lambda _, __, c: extending.NativeValue(c.context.get_dummy_value()))


@intrinsic
def layout(typing: Any, kind: Any) -> Any:
    """The circuit's draw, planes, slots and written slots, as constants."""
    circuit: Circuit = kind.circuit
    numbers = circuit.draw, circuit.planes, circuit.slots, circuit.written
    result = types.UniTuple(types.intp, len(numbers))

    def emit(context: Any, builder: Any, *_: Any) -> Any:
        constants = [context.get_constant(types.intp, int(number)) for number in numbers]
        return context.make_tuple(builder, result, constants)

    return result(kind), emit


@intrinsic
def fire(
    typing: Any, kind: Any, sites: Any, places: Any, tapes: Any, step: Any, byte: Any, vote: Any
) -> Any:
    """Run the circuit on this step's places with the coins tapes[:, byte:], in place."""
    circuit: Circuit = kind.circuit
    word = word_in(sites)

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        *_, step, byte, vote = arguments
        words, offsets, coins = (
            context.make_array(signature.args[n])(context, builder, arguments[n]) for n in (1, 2, 3)
        )
        number, pointer = ir.IntType(64), word.vector.as_pointer()

        def coin(row: int) -> Any:
            row_start = builder.mul(builder.extract_value(coins.shape, 1), number(row))
            address = builder.gep(coins.data, [builder.add(row_start, byte)])
            return builder.load(builder.bitcast(address, pointer), align=1)

        def planes_of(slot: int) -> list[Any]:
            offset = builder.load(
                builder.gep(offsets.data, [builder.add(number(slot * ROW), step)])
            )
            start = builder.bitcast(words.data, ir.IntType(8).as_pointer())
            site = builder.bitcast(builder.gep(start, [builder.zext(offset, number)]), pointer)
            return [builder.gep(site, [number(plane)]) for plane in range(circuit.planes)]

        nodes = [planes_of(slot) for slot in range(circuit.slots)]
        before = [[builder.load(place, align=16) for place in site] for site in nodes]
        wires: list[Any] = [word.vector(None), builder.not_(word.vector(None))]
        for name, a, b, c in circuit.wires[2:]:
            if name == "choice" and circuit.wires[b] == ("choice", c, NONE, ALL):
                wires.append(builder.xor(wires[a], wires[c]))  # LLVM can miss this form
            elif name == "choice":
                if_clear = builder.and_(builder.not_(wires[a]), wires[c])
                wires.append(builder.or_(builder.and_(wires[a], wires[b]), if_clear))
            elif name == "coin":
                wires.append(coin(a))
            else:
                wires.append(before[a][b] if name == "plane" else vote)

        distinct = circuit.draw is Draw.BOND and circuit.slots == 2  # else two may hold one node
        for site, olds, flips in zip(nodes, before, circuit.flips, strict=True):
            for place, old, flip in zip(site, olds, flips, strict=True):
                if flip != NONE:
                    now = old if distinct else builder.load(place, align=16)
                    builder.store(builder.xor(now, wires[flip]), place, align=16)
        return wires[circuit.log]

    return word(kind, sites, places, tapes, types.intp, types.intp, word), emit
