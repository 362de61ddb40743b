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

Most of the work is done by multispin coding. Each bit of a machine word is one run, and the rule
is a few logical operations on whole words. The runs in a word try the same bond, but each sees uniform
bonds and random numbers of its own, so each has the model's exact dynamics. Their correlation adds at most about a tenth
to the variance of a mean. Columns deep inside a stripe, where nothing can happen, are skipped, and
the last runs of an ensemble pass to an engine that jumps from change to change. No run is cut short.
Our tests hold every engine to a plain step-by-step one, and to the exact solution of the $3 times 3$ lattice.
Snakemake #cited("snakemake") drives the work, and Numba #cited("numba") compiles the kernels.

== Errors and verdicts <verdicts>

Every error that we quote is statistical: one standard error, from #config.bootstrap bootstrap replicates that are
carried through every fit. A fit's $chi^2$ uses the covariance of its points. We know that only from the replicates, so
its $p$-value is that of Hotelling's $T^2$ test. The paper often leaves open how a number was obtained. So beside our main
_definition_ we measure others: with each end of the window of a fit moved by a third of its points, with three ways
to fit a power law, and with the alternatives named below. We give their values as a range.

Each claim has a precision: half a unit of its last digit, 5% for a round number from theory, and 10%
for an agreement that the paper calls approximate. _Near_ is three times the precision, or 2.5% of the value if that is more.
Let $delta$ be our error, joined with the paper's own sampling error where it states its number of runs. A claim is

- #marked("inconclusive") if our lattice is smaller than the paper's, if $2 delta$ is more than near, or if the paper does not define the quantity;
- else #marked("reproduced") if our main definition lies within the precision plus $2 delta$;
- else #marked("close") if it lies within near plus $2 delta$, or if another definition is reproduced;
- and otherwise it #marked("differs").

A window must cover any range that the paper states. Agreement over a range is judged at its _worst_ point, which lies
furthest off beyond its own two errors. An inequality must hold by $2 delta$, and a value from a single run is held
against the central 95% of ours.

#let rescued = having("close", replicated).filter(row => row.depends_on != "")
#let vetoed = replicated.filter(row => row.verdict != "inconclusive" and definitions(row.id).any(
  other => (other.verdict == "differs") != (row.verdict == "differs") or row in rescued,
))
This rule is not blind: we revised it after we had seen the results of a full run. Before that, a claim was inconclusive
whenever some definitions differed and others did not, which would overturn #vetoed.len() of the #replicated.len() verdicts below.
Judging by the main definition alone would #if rescued.len() == 0 [change none] else [turn #rescued.len() from close to differs].
