"""Figs. 5 and 6: the survival probability S(t), and its two types of run."""

from opinion2d.studies import Figure

FIGURES = (
    Figure(
        "fig5",
        5,
        "Consensus times",
        "The probability S(t) that a run has not reached consensus, with bands of one standard "
        "error. (a) Against t. (b) The early drop, against t/N. (c) The paper's collapse of the "
        "tail. (d) Ours, with the power of N that fits the tails' time constants at these sizes.",
    ),
    Figure(
        "fig6",
        6,
        "Consensus times",
        "(a) Mean consensus times of all runs, of the quick type 1 and of the slow type 2. (b) "
        "The paper's mixture of the two types. (c) The share of slow runs, by the cut in S(t) and "
        "by winding. (d) The local exponents of the three times, with the paper's values dotted.",
    ),
)
