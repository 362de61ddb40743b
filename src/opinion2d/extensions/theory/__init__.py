"""One theory of stripes for every model with surface tension. docs/theory.md derives it.

edwards_wilkinson.py  the width of a free interface; airy.py has its largest reach
rings.py              the gap at which two interfaces first touch, from the equation alone
stopping.py           the breaking time, from that gap
lifetimes.py          the consensus time, from the stripes that coarsening leaves
stripes.py            all of these at any size, from three measurements of a model
"""
