#import "layout.typ": *

= Three results that the paper does not draw <undrawn>

The theory of stripes rests on the diffusion of one interface, which we follow on lattices so wide that interfaces never meet
(@diffusion). Once it has roughened, the variance of its position grows in proportion to time. The coefficient $D_L$ changes with $L$ to the power
#judged("diffusion_exponent"), as it should if the rows move independently.

#plot("diffusion", [#sample("interfaces").])

The paper shows the decay of moderates at small $r$ for single runs. Averaged over runs, its rate
over $r$ is #judged("small_r_decay") (@persuasion). The share of moderates that is left at $t_0$ varies from run to run, and
falls as $r$ grows, because persuasion has then done more before one sign is lost.

#plot("persuasion", [#sample("persuasion").], width: 92%)

The paper also remarks that extremists outnumber moderates at $r = 1 slash 3$, whereas in mean field
that takes $r > 1$. As domains grow, their edges hold ever fewer sites, so the $r$ at which
extremists are half of all agents falls with time (@polarization). At #window("polarization_threshold") it is
#rounded(fit("polarization_threshold").value, digits: 4), and over the times that we tried it runs
#readings("polarization_threshold", digits: 3). The paper names no time. Our verdict on a threshold near
$1 slash 3$ is #marked(verdict("polarization_threshold")), and on one below that of mean field,
#marked(verdict("polarized_sooner")).

#plot("polarization", [$L$ = #config.polarization.side, with #runs("polarization") runs for each $r$.], width: 92%)
