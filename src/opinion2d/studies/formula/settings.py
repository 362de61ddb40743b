"""The study's sections of the config. config.yaml holds the values, and says what each means."""

from opinion2d.reading.config_fields import RatioList, Runs, Sampled, Sides, Time


class Formula(Sampled):
    pass


class OtherRatios(Sampled):
    r: RatioList
    sides: Sides
    stripe_runs: Runs
    lag: Time
