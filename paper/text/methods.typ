#import "layout.typ": *
#import "references.typ": cited

= Model and methods

Each of the $N = L^2$ sites of a periodic square lattice holds an opinion $k$ = $-2$, $-1$, $1$ or $2$.
We call $plus.minus 1$ moderate and $plus.minus 2$ extreme, and write $x_k$ for the share of sites with
opinion $k$. A step draws one of the $2N$ bonds and takes a time $2 slash N$. If its ends have the same
sign, both become extremists with probability $p$. If not, with probability $q = 1 - p$ each moves one
opinion towards the other; of two moderates, a fair coin picks the one that gives way (@fig1). The only
parameter is $r = p slash q$, which is #config.r unless we say otherwise. A run starts from independent,
equally likely opinions, or from two straight stripes of extremists. It ends in _consensus_, when all sites
hold the same extreme opinion. The mean time to that from a random start is $tau$, and angle brackets
are means over runs.

#plot("fig1", [], width: 88%)

== Simulation

Most of the work is done by a bit-sliced engine. Each bit of a machine word is one run, and the rule
is a few logical operations on whole words. The runs in a word try the same bond, but each sees uniform
bonds and independent coins, so each has the model's exact law. Their correlation is kept to a few per
cent of the variance of a mean. Columns deep inside a stripe, where nothing can happen, are skipped, and
the last runs of an ensemble pass to an engine that jumps from change to change. No run is cut short.
Our tests hold every engine to a plain step-by-step one, and to the exact solution of the $3 times 3$ lattice.
Snakemake #cited("snakemake") drives the work, and Numba #cited("numba") compiles the kernels.

== Errors and verdicts <verdicts>

Statistical errors are one standard error, from #config.bootstrap bootstrap resamples that are carried
through every fit. Each fit has a $chi^2$ that allows for correlated points. But the paper often leaves
open how a number was obtained, and that can matter more than chance. So we measure each claim under
every reasonable _definition_: with each end of the window of a fit moved by a third of its points, with three
ways to fit a power law, and with the alternatives given below. The _systematic_ error is the largest
distance from our main definition to another. We quote the two errors added in quadrature.

Each claim has a precision: half a unit of its last digit, 5% for a round number from theory, and 10%
for an agreement that the paper calls approximate. A value is #marked("reproduced") within that
precision plus two standard errors. It is #marked("close") within three times the precision, or 2.5% if
that is more, plus two standard errors. A claim #marked("differs") only if it lies further off under every definition.
It is #marked("inconclusive") if the definition decides, or our data cannot. Agreement over a range is
judged at its _worst_ point, which lies furthest off beyond its own two standard errors. An inequality must hold by two standard errors, and a value from a single
run is held against the central 95% of ours. We fixed this rule before the run reported here, though
we had seen earlier runs of our own, with the same seed. @claims in the appendix lists every claim.
