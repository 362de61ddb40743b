"""What is simulated of the related models."""

from collections import defaultdict

import pytest

from opinion2d.extensions.related import study
from opinion2d.pipeline import settings

pytestmark = pytest.mark.quick


def test_each_related_model_is_simulated_and_the_extra_ones_more_often():
    chosen = {"models": ["majority", "voter"], "runs": 30, "extra_runs": 4}
    config = settings.load([], {"related": chosen})
    config.simulated()  # reads the paper's model first, as planning does
    runs = defaultdict(set)
    for ensemble in study.from_random_starts(config):
        runs[ensemble.model.name].add(ensemble.runs)
    assert runs == {"majority": {120}, "voter": {30}}
