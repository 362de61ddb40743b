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

#plot("fig1", [])

Most of the work is done by multispin coding. Each bit of a machine word is one run, and the rule
is a few logical operations on whole words. The runs in a word try the same bond, but each sees uniform
bonds and random numbers of its own, so each has the model's exact dynamics. Their correlation adds at most about a tenth
to the variance of a mean. Columns deep inside a stripe, where nothing can happen, are skipped, and
the last runs of an ensemble pass to an engine that jumps from change to change. No run is cut short.
Our tests hold every engine to a plain step-by-step one, and to the exact solution of the $3 times 3$ lattice.
Snakemake #cited("snakemake") drives the work, and Numba #cited("numba") compiles the kernels.

Every error that we quote is statistical: one standard error, from #config.bootstrap bootstrap replicates that are
carried through every fit. A dagger † marks a fit that its $chi^2$ rejects. Most such exponents are local slopes of a curve
that bends, and depend on the window of the fit far more than their errors show. Each claim of the paper is
#marked("reproduced"), #marked("close") or #marked("inconclusive"), or it #marked("differs"), by the rule in the appendix.
