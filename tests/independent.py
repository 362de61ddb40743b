"""Means at r = 1/3, each with its error, as independent.c prints them in about two minutes."""

BREAKING_TIME_AT_10 = 250.73, 0.55
BREAKING_GAP_AT_10 = 2.4019, 0.0024
CONSENSUS_TIME_AT_20 = 1300.3, 12
