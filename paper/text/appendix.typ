#import "layout.typ": *

#set page(columns: 1)
#heading(numbering: none)[Appendix: every claim, and the rule for verdicts]

#let rescued = having("close", replicated).filter(row => row.depends_on != "")
#let vetoed = replicated.filter(row => row.verdict != "inconclusive" and definitions(row.id).any(
  other => (other.verdict == "differs") != (row.verdict == "differs") or row in rescued,
))

The paper often leaves open how a number was obtained. So beside our main _definition_ we measure others: with each end of
the window of a fit moved by a third of its points, with three ways to fit a power law, and with the alternatives that the text
names. A fit's $chi^2$ uses the covariance of its points. We know that only from the replicates, so we use Hotelling's $T^2$
test, and reject a fit at the level #data.rejected_below.

Each claim has a precision: half a unit of its last digit, 5% for a round number from theory, and 10%
for an agreement that the paper calls approximate. _Near_ is three times the precision, or 2.5% of the value if that is more.
Let $delta$ be our error, joined with the paper's own sampling error where it states its number of runs. A claim is

- #marked("inconclusive") if our lattice is smaller than the paper's, if the paper does not define the quantity, or if $2 delta$ is more than near and our value lies within near plus $2 delta$;
- else #marked("reproduced") if our main definition lies within the precision plus $2 delta$;
- else #marked("close") if it lies within near plus $2 delta$, or if another definition is reproduced;
- and otherwise it #marked("differs").

A window must cover any range that the paper states. Agreement over a range is judged at its _worst_ point, which lies
furthest off beyond its two errors. An inequality must hold by $2 delta$, and a value from a single run is held
against the central 95% of ours.

This rule is not blind: we revised it twice after we had seen the results of full runs, whose seed is that of the run shown here. At first a claim was
inconclusive whenever some definitions differed and others did not, which would overturn #vetoed.len() of the #replicated.len() verdicts.
We also added definitions with the paper's values known: the smaller sizes for $nu$, and the gaps A and B.
Judging by the main definition alone would #if rescued.len() == 0 [change no verdict] else [turn #rescued.len() verdicts from close to differs].

#figure(claims-table(replicated), kind: table, caption: [
  The paper's claims. The range is that of our value under all definitions, or of 95% of single runs; for the threshold of $r$ it leaves out $t = 1$, when there are no
  domains yet. “At” names the worst point. $chi^2$ stands over its degrees of freedom, and † marks a fit that it rejects. The limit of a local slope is the true exponent, from theory.
]) <claims>
