#import "layout.typ": *

= Three results that the paper does not draw <undrawn>

*Do interfaces diffuse?* The theory of stripes rests on that, so we follow interfaces on lattices so wide that they
never meet (@diffusion).
#finding("diffusion_d", "diffusion_exponent")[
  They do. Once one has roughened, the variance of its position grows in proportion to time, and $D_L$ falls as $1 slash L$.
]
We measure $d$ = #judged("diffusion_d").

#plot("diffusion", [#sample("interfaces").])

*Do moderates always decay at the rate $r$?* The paper shows that for single runs at small $r$.
#finding("small_r_decay")[It holds on average, at every size and small $r$ that we tried (@persuasion).]
The share of moderates that is left at $t_0$ varies from run to run, and falls as $r$ grows, because persuasion has then
done more before one sign is lost.

#plot("persuasion", [#sample("persuasion").])

*How much persuasion does it take to polarize?* The paper puts the threshold near $r = 1 slash 3$, whereas in mean field
extremists lead only above $r = 1$.
#finding("polarized_sooner")[
  The lattice does need less than that. But the 1 belongs to the symmetric state of an infinite population, which a finite complete graph
  leaves#if extended [\; the supplement compares both graphs by one definition].
]
And no threshold lasts. As domains grow, their edges hold ever fewer sites, so the $r$ at which extremists are half of
all agents falls with time (@polarization). The paper names no time, so our verdict
on its value is #marked(verdict("polarization_threshold")).

#plot("polarization", [$L$ = #config.polarization.side, with #runs("polarization") runs for each $r$.])
