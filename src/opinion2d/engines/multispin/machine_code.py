"""Turn a circuit into machine code.

Each circuit is a separate numba type, so numba compiles the kernels once for each circuit, and
caches them apart. No source text is generated.
"""

import hashlib
from functools import cache
from typing import Any

from llvmlite import ir
from numba import types

from opinion2d.engines.multispin.buffers import MASK_ROW, ROW
from opinion2d.engines.multispin.circuit import Circuit, Draw
from opinion2d.engines.multispin.wiring import ALL, NONE
from opinion2d.engines.words import extending, intrinsic, word_in
from opinion2d.jit import has_avx512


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
    """Return the circuit's draw, planes, slots and written slots, as constants."""
    circuit: Circuit = kind.circuit
    numbers = circuit.draw, circuit.planes, circuit.slots, circuit.written
    result = types.UniTuple(types.intp, len(numbers))

    def emit(context: Any, builder: Any, *_: Any) -> Any:
        constants = [context.get_constant(types.intp, int(number)) for number in numbers]
        return context.make_tuple(builder, result, constants)

    return result(kind), emit


@intrinsic
def apply_circuit(
    typing: Any, kind: Any, sites: Any, places: Any, masks: Any, step: Any, byte: Any, vote: Any
) -> Any:
    """Apply the circuit in place to this step's nodes, and return the active replicas.

    Its Bernoulli masks begin at masks[:, byte].
    """
    circuit: Circuit = kind.circuit
    word = word_in(sites)

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        *_, step, byte, vote = arguments
        words, offsets, bits = (
            context.make_array(signature.args[n])(context, builder, arguments[n]) for n in (1, 2, 3)
        )
        # A word is worked through a register at a time, or else the wires would spill to memory.
        limbs = min(word.limbs, 8 if has_avx512(context) else 4)
        parts = word.limbs // limbs
        number = ir.IntType(64)
        part = ir.VectorType(number, limbs)

        def parts_at(array: Any, start: Any) -> Any:
            data = builder.bitcast(array.data, ir.IntType(8).as_pointer())
            return builder.bitcast(builder.gep(data, [start]), part.as_pointer())

        def site(slot: int) -> Any:
            offset = builder.gep(offsets.data, [builder.add(number(slot * ROW), step)])
            return parts_at(words, builder.zext(builder.load(offset), number))

        def buffer(mask: int) -> Any:
            return parts_at(bits, builder.add(number(mask * MASK_ROW), byte))

        def picked(one: Any, other: Any, indices: range) -> Any:
            return builder.shuffle_vector(
                one, other, ir.VectorType(ir.IntType(32), len(indices))([*indices])
            )

        nodes, active_parts = [site(slot) for slot in range(circuit.slots)], []
        for n in range(parts):
            inputs = {
                ("plane", slot, plane): builder.gep(node, [number(plane * parts + n)])
                for slot, node in enumerate(nodes)
                for plane in range(circuit.planes)
            }
            inputs |= {
                ("mask", a, b): builder.gep(buffer(a), [number(n)])
                for name, a, b, _ in circuit.wires
                if name == "mask"
            }
            part_of_vote = picked(vote, vote, range(n * limbs, (n + 1) * limbs))
            active_parts.append(_emit_gates(circuit, builder, inputs, part_of_vote))
        return picked(active_parts[0], active_parts[-1], range(word.limbs))

    return word(kind, sites, places, masks, types.intp, types.intp, word), emit


def _emit_gates(
    circuit: Circuit, builder: Any, addresses: dict[tuple[str, int, int], Any], vote: Any
) -> Any:
    """Load the inputs, store the planes that flip, and return the active replicas."""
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
                key = "plane", slot, plane
                address = addresses[key]
                now = inputs[key] if distinct else builder.load(address, align=1)
                builder.store(builder.xor(now, wires[flip]), address, align=1)
    return wires[circuit.activity]
