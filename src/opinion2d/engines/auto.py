"""The engines by name, and the one that combines them."""

from opinion2d.core.arrays import Ints
from opinion2d.core.process import Process
from opinion2d.core.topologies import Lattice
from opinion2d.engines import durations, tuning
from opinion2d.engines.base import Engine, OneByOne, Piece, Task
from opinion2d.engines.counts import CountsEngine
from opinion2d.engines.events import EventsEngine
from opinion2d.engines.multispin.engine import Load, SlicedEngine
from opinion2d.engines.reference import ReferenceEngine

_SAMPLED_RUNS, _SAMPLED_NODES = 8, 4096


class AutoEngine(SlicedEngine):
    """Sliced, but for the runs of any word that would cost more than they do one by one.

    The process is Markov, so a choice made from the present states leaves the law of a run alone.
    """

    def pieces(self, task: Task, runs: Ints) -> list[Piece]:
        process, allowed = self.process, int(task.allowed(runs).max())
        name, alone = tuning.one_run_engine(process, self._activity(task, runs), allowed)
        one_by_one = _ONE_BY_ONE[name](process, self.rng, self.report, lanes=0)
        words, others = list[Load](), list[Load]()
        for load in self.loads(task, runs) if tuning.may_share(self.lanes, len(runs)) else []:
            pays = tuning.repays_a_word(process, len(load.runs), load.step_cost, alone, allowed)
            (words if pays else others).append(load)
        if not words:
            return one_by_one.pieces(task, runs)
        pieces = self.pieces_of(seconds := self.leg_seconds(task, words), words)
        for load in others:
            pieces += one_by_one.pieces_of(seconds / len(load.runs), load.runs)
        return pieces

    def _activity(self, task: Task, runs: Ints) -> float:
        """The share of steps that change something. Only long runs are worth a look."""
        process = self.process
        if not (process.can_skip_idle_steps and tuning.runs_outlast_legs(process)):
            return durations.activity(process)
        together = 2 * process.lattice.columns if isinstance(process.topology, Lattice) else 1
        bonds = process.bonds.reshape(-1, together, 2)[:: max(1, process.nodes // _SAMPLED_NODES)]
        states = task.states[runs[:: -(-len(runs) // _SAMPLED_RUNS)]]
        return float(process.chances(states, bonds.reshape(-1, 2)).mean())


_ONE_BY_ONE: dict[str, type[OneByOne]] = {"reference": ReferenceEngine, "events": EventsEngine}
ENGINES: dict[str, type[Engine]] = {"auto": AutoEngine, "sliced": SlicedEngine, **_ONE_BY_ONE}


def engine_class(name: str, process: Process) -> type[Engine]:
    return CountsEngine if process.on_counts else ENGINES[name]
