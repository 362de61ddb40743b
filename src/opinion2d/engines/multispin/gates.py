"""Turning a circuit into machine code.

Each circuit is a numba type of its own, so numba compiles the kernels once for it, and its cache
tells them apart. No source text is generated.
"""

import hashlib
from functools import cache
from typing import Any

from llvmlite import ir
from numba import types

from opinion2d.engines.multispin.circuit import ALL, NONE, Circuit, Draw
from opinion2d.engines.multispin.dice import ROW
from opinion2d.engines.multispin.words import extending, intrinsic, word_in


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
        # A word is worked through a register at a time, or else the wires would spill to memory.
        has_wide_registers = "+avx512f" in context.codegen().magic_tuple()[2]
        limbs = min(word.limbs, 8 if has_wide_registers else 4)
        number, part, parts = (
            ir.IntType(64),
            ir.VectorType(ir.IntType(64), limbs),
            word.limbs // limbs,
        )

        def parts_at(array: Any, start: Any) -> Any:
            data = builder.bitcast(array.data, ir.IntType(8).as_pointer())
            return builder.bitcast(builder.gep(data, [start]), part.as_pointer())

        def site(slot: int) -> Any:
            offset = builder.gep(offsets.data, [builder.add(number(slot * ROW), step)])
            return parts_at(words, builder.zext(builder.load(offset), number))

        def tape(coin: int) -> Any:
            row = builder.mul(builder.extract_value(coins.shape, 1), number(coin))
            return parts_at(coins, builder.add(row, byte))

        def picked(one: Any, other: Any, indices: range) -> Any:
            return builder.shuffle_vector(
                one, other, ir.VectorType(ir.IntType(32), len(indices))([*indices])
            )

        nodes, logs = [site(slot) for slot in range(circuit.slots)], []
        for n in range(parts):
            inputs = {
                ("plane", slot, plane): builder.gep(node, [number(plane * parts + n)])
                for slot, node in enumerate(nodes)
                for plane in range(circuit.planes)
            }
            inputs |= {
                ("coin", a, b): builder.gep(tape(a), [number(n)])
                for name, a, b, _ in circuit.wires
                if name == "coin"
            }
            logs.append(
                _run(
                    circuit, builder, inputs, picked(vote, vote, range(n * limbs, (n + 1) * limbs))
                )
            )
        return picked(logs[0], logs[-1], range(word.limbs))

    return word(kind, sites, places, tapes, types.intp, types.intp, word), emit


def _run(
    circuit: Circuit, builder: Any, addresses: dict[tuple[str, int, int], Any], vote: Any
) -> Any:
    """Load the inputs, store the planes that flip, and return the lanes logged."""
    inputs = {key: builder.load(address, align=1) for key, address in addresses.items()}
    wires: list[Any] = [vote.type(None), builder.not_(vote.type(None))]
    for name, a, b, c in circuit.wires[2:]:
        if name != "choice":
            wires.append(inputs.get((name, a, b), vote))
        elif circuit.wires[b] == ("choice", c, NONE, ALL):
            wires.append(builder.xor(wires[a], wires[c]))  # LLVM can miss this form
        else:
            if_clear = builder.and_(builder.not_(wires[a]), wires[c])
            wires.append(builder.or_(builder.and_(wires[a], wires[b]), if_clear))

    distinct = circuit.draw is Draw.BOND and circuit.slots == 2  # else two may hold one node
    for slot, flips in enumerate(circuit.flips):
        for plane, flip in enumerate(flips):
            if flip != NONE:
                address = addresses[key := ("plane", slot, plane)]
                now = inputs[key] if distinct else builder.load(address, align=1)
                builder.store(builder.xor(now, wires[flip]), address, align=1)
    return wires[circuit.log]
