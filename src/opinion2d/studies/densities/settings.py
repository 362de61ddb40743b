"""The study's sections of the config. config.yaml holds the values, and says what each means."""

from opinion2d.reading.config_fields import Ratio, RatioList, Sampled, Section, Side, Sides


class SingleRuns(Section):
    side: Side
    densities_r: Ratio
    rho_r: Ratio


class Persuasion(Sampled):
    sides: Sides
    r: RatioList
