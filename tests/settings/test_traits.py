"""Which rules are known, before any run, to go on for ever."""

from fractions import Fraction

import pytest
from commands import ROOT

from opinion2d.core.variants import with_noise, with_zealots
from opinion2d.settings import inputs, models, traits

pytestmark = pytest.mark.quick


def rule(*moves, draw="node"):
    """Each move is written like ("SI", "II", 0.5), with a letter for each node."""
    states = sorted({state for before, after, _ in moves for state in before + after})
    rules = [{"from": [*a], "to": [*b], "probability": chance} for a, b, chance in moves]
    return models.read({"states": states, "draw": draw, "rules": rules}, "1/3", 2)


def example(name, **parameters):
    return models.read(ROOT / f"examples/{name}.yaml", "1/3", 2, parameters=parameters)


VOTER = rule(("ab", "bb", 1), ("ba", "aa", 1))
BIASED = rule(("ab", "bb", 0.5), ("ba", "aa", 1))
ENDING = {
    "voter": VOTER,
    "biased voter": BIASED,
    "sir": example("sir"),
    "sis below its threshold": rule(("SI", "II", 0.19), ("I", "S", 0.2)),
    "sis on edges below its threshold": rule(("SI", "II", 0.19), ("I", "S", 0.2), draw="edge"),
    "jamming": rule(("aa", "ab", 1)),
    "backfire": example("backfire"),
    "sure backfire": example("backfire", b=1),
    "zealots of the stronger side": with_zealots(BIASED, [0]),
    "zealots who never fall ill": with_zealots(example("sir"), [0]),
} | {name: models.read(name, "1/3", 2) for name in inputs.MODEL_NAMES}
ENDLESS = {
    "sis": (rule(("SI", "II", 0.21), ("I", "S", 0.2)), "invade"),
    "sis on edges": (rule(("SI", "II", 0.21), ("I", "S", 0.2), draw="edge"), "invade"),
    "seirs": (rule(("SI", "EI", 1), ("E", "I", 1), ("I", "R", 0.5), ("R", "S", 0.1)), "invade"),
    "cyclic dominance": (example("cyclic"), "invade"),
    "zealots of the weaker side": (with_zealots(BIASED, [1]), "invade"),
    "swapping": (rule(("ab", "ba", 1)), "never come to rest"),
    "a last walker": (rule(("ab", "ba", 1), ("aa", "ab", 1)), "never come to rest"),
    "noise": (with_noise(models.read("ising", "1/3", 2), Fraction(1, 10)), "noise"),
    "opposed zealots": (with_zealots(VOTER, [0, 1]), "zealots"),
}


@pytest.mark.parametrize("name", ENDING)
def test_a_rule_that_ends_needs_no_limit(name):
    assert traits.why_endless(ENDING[name]) == ""
    assert ENDING[name].max_time == float("inf")


@pytest.mark.parametrize("name", ENDLESS)
def test_a_rule_that_may_go_on_for_ever_is_recognized(name):
    model, cause = ENDLESS[name]
    assert cause in traits.why_endless(model)
