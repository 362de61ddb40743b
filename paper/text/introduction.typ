#import "layout.typ": *
#import "references.typ": cited

= Introduction

If people only ever moved towards the views of those they meet, every connected group would end in
agreement. Yet groups split into camps, and stay split. La Rocca, Braunstein and Vazquez
#cited("larocca") proposed a small model of why. In their _M-model_, each side of an issue has $M$ degrees of
conviction. Two people on the same side harden each other's view,
while two on opposite sides soften. When anyone can meet anyone, the two camps that arise are
short-lived. The paper that we replicate #cited("paper") asks what changes when people meet only their
neighbours on a plane, for $M = 2$.

Its answer is that camps can last very long. Like-minded agents form domains, as the spins of a
quenched magnet do. In about a third of all runs the domains close round the periodic lattice into two
stripes, which have no curvature to shrink them. Such a run ends only when the two edges of a stripe
wander into each other. The paper measures a mean time to consensus that grows as $N^1.64$ with the number
$N$ of agents. It explains the odd exponent as $3 slash 2$ from diffusion, plus a slowly fading
correction from the roughness of the edges. It suggests that the same accounts for similar exponents in
other models, which is why the argument deserves a check.

The paper gives no error bars, and we did not have its code. We implemented the model from its text,
and repeated each simulation with at least its number of runs.
We give each number an error and a verdict, and draw three results that the paper only describes.
Figures 1 to 11 have the numbers that they have there. @differences sorts our differences from the paper by cause, and @claims
in the appendix has every value.
