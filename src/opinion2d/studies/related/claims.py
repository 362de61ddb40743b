"""The values that this study tests."""

from functools import partial

from opinion2d.stats.claims import ANY_R, APPROXIMATE, ROUND, Claim, by_id

_MODELS = ("bilinguals", "confident-voter", "intermediate-voter", "majority")
QUOTED = {"majority": 1.7, "bilinguals": 1.8}
_papers = partial(Claim, r=ANY_R, is_checked=False)
_ours, _theory = (partial(_papers, source=source) for source in ("hypothesis", "theory"))
CLAIMS = by_id(
    *(_papers(f"nu_{name}", "related", f"ν, {name}", nu, 0.05) for name, nu in QUOTED.items()),
    *(
        _papers(f"diagonal_{name}", "related", f"diagonal stripes, {name}", 0, 0, "above")
        for name in _MODELS
    ),
    *(
        _ours(f"nu_rods_{name}", "related", f"ν of the rod formula, {name}", nu, 0.05)
        for name, nu in QUOTED.items()
    ),
    *(
        _ours(f"rods_{name}", "related", f"ν of rods less that of τ_b, {name}", 0, 0.05)
        for name in _MODELS
    ),
    *(
        _ours(f"rod_time_{name}", "related", f"rod formula over τ_b, {name}", 1, APPROXIMATE)
        for name in _MODELS
    ),
    *(
        _theory(f"coarsening_{name}", "related", f"decay of ⟨ρ⟩, {name}", 0.5, ROUND / 2)
        for name in (*_MODELS, "ising")
    ),
)
