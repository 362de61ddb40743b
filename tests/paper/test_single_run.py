from processes import THIRD

from opinion2d.core.models import m_model
from opinion2d.core.observables.winding import stripe_types
from opinion2d.core.topologies import Lattice
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.experiments.single_run import SingleRun
from opinion2d.shards.job import Job


def test_a_single_run_is_of_its_type_and_marks_t0():
    run = Job(Shard(SingleRun("straight"), m_model(THIRD), Lattice.square(16), 1, 1)).run()
    t0, negative = run["milestone"][0], run["densities"][:, :2].sum(axis=1)
    assert 0 < negative[t0 - 1] < 1 and negative[t0] in (0, 1)
    assert run["densities"][-1, [0, 3]].max() == 1
    assert (stripe_types(run["snapshots"], Lattice.square(16)) == 1).any()
