#import "layout.typ": *
#import "references.typ": cited

= Why stripes last

#plot("fig7", [(a) $L$ = #config.single_runs.side. (b, c) $L$ = #span(config.scaling.sides), with the random starts of @fig6 and #runs("breaking") runs from stripes at each size.])

== Do stripes set the time to consensus?

To study the slow runs alone, the paper starts from two straight stripes of equal width (@fig7\a). Their
edges, or _interfaces_, wander until they touch. A stripe _breaks_ at the first step after which some row
across it holds a single extreme opinion, and the remnant then shrinks away. Let $tau_b$ be the mean time
to breaking, and $tau_s$ that to consensus. The paper takes both as equal to $tau_2$, so that
$tau approx 0.34 tau_b$.
#finding("tau_s_over_tau_b", "tau2_over_tau_b", "tau_over_034_tau_b")[
  That works well (@fig7\b, c). The remnant goes quickly, so $tau_s$ is close to $tau_b$. Stripes that grow from disorder
  last somewhat less, since they are of unequal width or diagonal.
]

#plot("fig8", [Here and in @fig10, $h_1$ and $h_2$ are the positions of the interfaces. $L$ = #config.single_runs.side.])

== How long does a stripe last?

In each row we place an interface where it would lie if the sites about it were sorted by sign, so
that overhangs count by their area. Its mean position averages the random moves of $L$ rows, so its variance should grow as
$sigma^2 = 2 D_L t$ with $D_L = d slash L$, which we test in @undrawn. The width of a stripe then diffuses with the
coefficient $2 D_L$, starting from $L slash 2$ (@fig8). The paper takes this picture, and the lifetime $N^(3 slash 2)$ that
follows, from Chen and Redner and from Volovik and Redner #cited("chen", "volovik").
#together[
  If a stripe breaks when its width has fallen to a _gap_ $Delta x^b$, the mean time to that is
  $ tau_b approx (L (L - 2 Delta x^b)^2) / (16 d). $ <rods>
]

#plot("fig9", [#sample("breaking").])

#plot("fig10", [$L$ = #config.single_runs.side.])

The paper tries three gaps (@fig9). Approximation I takes interfaces as points, with no gap, and gives
$tau_b prop N^(3 slash 2)$. But interfaces are rough, and touch while their means are still apart, like rods (@fig10).
Approximation II uses the measured mean gap, for which we take the area of the broken stripe over $L$.
Approximation III uses the paper's fit $Delta x^b = L^0.525$.
#finding("approximation_I", "approximation_II", "approximation_III")[
  Approximation I gives far too long a time. The other two get it right, except on the smallest lattices, where a fraction of a site in the gap matters.
]
From $L = 30$ on, III agrees with $tau_b$ within #within("fig9_times", "paper_III", "tau_b", 30).

#together[
  Approximation III is no power of $L$. The paper derives the power law that touches it at each size, whose slope is
  $ (dif ln tau_b) / (dif ln L) = 3 + 1.9 / (L^0.475 - 2). $ <theirs>
]
This is its central point: exponents near 1.7 against $N$ are local values of half that slope, on a slow way
down to $3 slash 2$. Half our measured slope at $L = 45$ is #judged("local_slope_45").
#finding("tau_formula")[
  The paper's formula for $tau$, 0.34 times approximation III, is good too. It leaves out the quick runs, and so falls short on small lattices.
]

#plot("fig11", [Gaps are from the runs of @fig9. Widths: #sample("interfaces").])

== Where does the gap come from?

The paper ties the gap to the _reach_ $d_max$, the largest deviation of an interface from its mean: two interfaces touch when
they are about $2 d_max$ apart. Like the paper, we average the reach over both sides of an interface. The paper does not say
when, so we take the moment of breaking.
#finding("gap_over_2dmax")[Twice the reach is then indeed the gap (@fig11\a).]

The exponent of the gap over #window("gap_exponent") is #judged("gap_exponent"). But the paper does not use the area. It takes the
two edges of a stripe row by row, and does not say how. At breaking, some rows no longer hold the stripe, and the area counts them
as zero. So we also measure two gaps between edges:

/ A: The distance between the outer edges of the broken sign, averaged over the rows that still hold that sign.
/ B: The index of the last site in a row that is not in the winning extreme state, less that of the first. A row without such a site counts as zero.

Their exponents are #ours("gap_exponent" + gap-a) and #ours("gap_exponent" + gap-b), and their prefactors
#rounded(fit("gap_prefactor" + gap-a).value, digits: 2) and #rounded(fit("gap_prefactor" + gap-b).value, digits: 2), where the paper has 1.
The area itself gives #value("gap_exponent|prefactor held at 1") if the prefactor is held at 1, the form that the paper prints.
#if gap-is-recovered [
  So the exponent is a matter of definition. A and B were picked among fifteen definitions with the paper's value known. They show
  that a natural definition gives 0.525, and not that the authors used it.
]
#let outer = "|with the edges of gap A (added later)"
#if exceeds("gap_over_2dmax" + outer, 1.1) [The edges of A do not give all of the paper's picture.]
The reach of those edges has the exponent #ours("dmax_exponent" + outer), and at the worst size gap A is
#rounded(fit("gap_over_2dmax" + outer).value, digits: 2) times twice that reach.
#if is-curved("gap_exponent") [All these exponents are local slopes, on the way to $1 slash 2$ (@fig11\c).]

The _width_ $W$ of an interface is the standard deviation of its position over the rows. From a flat start it
should grow as $t^beta$, and level off at a value of order $L^alpha$ after a time of order $L^z$ #cited("family").
The paper finds $alpha = 1 slash 2$, $beta = 1 slash 4$ and $z = 2$. It names the Edwards–Wilkinson class #cited("edwards"), of surface
tension and noise alone, and credits Dall'Asta and Galla with the same scaling in a related model #cited("dallasta").
#finding("roughness_alpha", "growth_beta", "dynamic_z", "width_plateau")[
  These exponents collapse our widths, onto the paper's plateau (@fig11\b).
]
The line there is the whole curve of that theory. Its height is the measured plateau, which with $d$ also fixes its time scale.
#let largest = data.tables.fig11_widths.filter(row => row.side == config.interfaces.sides.last() and row.width != none)
#let rough = largest.find(row => row.width >= 1)
No scaling can hold while $W$ is below one site, so the earliest times do not collapse.
#if rough != none and rough.time > config.interfaces.growth_times.first() [
  Our window for $beta$, #window("growth_beta"), starts among them: $W$ first exceeds 1 at $t$ = #rounded(rough.time). That raises the
  fitted $beta$, to #value("growth_beta", digits: 2) (@fig11\d).
]
