"""One theory of stripes for every model with surface tension. docs/extensions.md derives it.

rings.py        the gap at which two interfaces first touch, from the Edwards-Wilkinson equation
stopping.py     the breaking time, from that gap
lifetimes.py    the consensus time, from the stripes that coarsening leaves
percolation.py  the shares of runs with stripes
stripes.py      all of these at any size, from three measurements of a model
airy.py         the largest reach of a free interface
"""
