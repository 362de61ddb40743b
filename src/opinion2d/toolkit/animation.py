"""One run as a GIF: it coarsens, its stripes wander, and one of them breaks."""

import math
from collections.abc import Iterator
from itertools import count, islice
from pathlib import Path
from typing import NamedTuple

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from opinion2d.core.arrays import States
from opinion2d.core.models import m_model
from opinion2d.core.observables.winding import STRIPE_TYPES, coarsening_time, stripe_types
from opinion2d.core.rule import OPINIONS
from opinion2d.core.starts import RandomStart
from opinion2d.core.stops import Stop
from opinion2d.core.topologies import Lattice
from opinion2d.drawing.style import OPINION_COLOURS
from opinion2d.engines.engine import Engine
from opinion2d.errors import InputError
from opinion2d.settings import inputs
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.estimates import expected_seconds
from opinion2d.shards.experiments.single_run import SingleRun
from opinion2d.shards.progress import announce
from opinion2d.shards.saving import atomic_write

_FRAMES = 30  # of coarsening, and of the end
_ATTEMPTS = 1000
_PIXELS, _CAPTION = 256, 22
_MILLISECONDS, _PAUSE = 110, 1200
_WHITE, _BLACK = len(OPINIONS), len(OPINIONS) + 1


class Frame(NamedTuple):
    """One picture of the run, and the name of the stage that it is in."""

    time: float
    state: States
    stage: str


def film(side: object, stripes: str, r: object, seed: object) -> list[Frame]:
    """Return the frames of the first run, in the order of seeds, with the wanted stripes."""
    stripes = inputs.choice("stripes", stripes, (*STRIPE_TYPES, "any"))
    lattice = Lattice.square(inputs.whole_number("side", side, inputs.SIDES))
    seed = inputs.whole_number("seed", seed, inputs.SEEDS)
    ensemble = Ensemble(SingleRun(stripes), m_model(inputs.ratio("r", r)), lattice, 1, seed)
    announce(expected_seconds(ensemble))
    settled = coarsening_time(ensemble.process)
    for attempt in range(_ATTEMPTS):
        run = _frames(ensemble, attempt, settled)
        frames = list(islice(run, _FRAMES + 1))
        kind = stripe_types(frames[-1].state[np.newaxis], ensemble.process.lattice)[0]
        if stripes in ("any", STRIPE_TYPES[kind]):
            for frame in run:
                frames.append(frame)
                if len(frames) > 4 * _FRAMES:  # thin out the long wait between start and end
                    del frames[_FRAMES + 1 : -_FRAMES : 2]
            return frames
    raise InputError(f"none of {_ATTEMPTS} runs had stripes '{stripes}': take a larger side or r")


def _frames(ensemble: Ensemble, attempt: int, settled: float) -> Iterator[Frame]:
    process, steps, striped = ensemble.process, 0, False
    engine = Engine(process, ensemble.stream(f"film {attempt}"))
    states = RandomStart().draw(process, 1, engine.rng)
    for n in count():
        # Frames are densest at the start, where the lattice changes fastest.
        time = settled * ((n / _FRAMES) ** 3 if n < _FRAMES else 1 + 2 * (n / _FRAMES - 1))
        steps += int(engine.advance(states, limit=process.steps(time) - steps)[0])
        ended = bool(Stop.END.is_met(states, process)[0])
        if n >= _FRAMES and stripe_types(states, process.lattice)[0]:
            stage = "stripes"
            striped = True
        elif ended:
            stage = "consensus"
        else:
            stage = "breaking" if striped else "coarsening"
        yield Frame(float(process.time(steps)), states[0].copy(), stage)
        if ended:
            return


def _picture(frame: Frame) -> Image.Image:
    side = math.isqrt(frame.state.size)
    zoom = math.ceil(_PIXELS / side)
    colours = np.searchsorted(OPINIONS, frame.state).reshape(side, side).astype(np.uint8)
    pixels = colours.repeat(zoom, axis=0).repeat(zoom, axis=1)
    picture = Image.fromarray(np.pad(pixels, ((0, _CAPTION), (0, 0)), constant_values=_WHITE))
    palette = [*(OPINION_COLOURS[opinion] for opinion in OPINIONS), (1, 1, 1), (0, 0, 0)]
    picture.putpalette([round(255 * part) for colour in palette for part in colour])
    pen, font, y = ImageDraw.Draw(picture), ImageFont.load_default(14), len(pixels) + 3
    pen.text((4, y), f"t = {frame.time:,.0f}", _BLACK, font)
    pen.text((len(pixels) - 4, y), frame.stage, _BLACK, font, anchor="ra")
    return picture


def write(frames: list[Frame], path: Path) -> None:
    """Save the frames of a square lattice as a GIF that loops."""
    first, *rest = (_picture(frame) for frame in frames)
    durations = [_MILLISECONDS] * len(rest) + [_PAUSE]
    with atomic_write(path) as file:
        first.save(file, "GIF", save_all=True, append_images=rest, duration=durations, loop=0)
