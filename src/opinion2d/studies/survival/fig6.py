"""Fig. 6: mean consensus times against N, in all and by type."""

from matplotlib.figure import Figure

from opinion2d.drawing import style
from opinion2d.stats.fits import Tables
from opinion2d.stats.measurements import fitted
from opinion2d.studies.survival.study import CLAIMS

_CURVES = (  # column, claim, symbol, colour, marker
    ("tau_2", "nu_2", r"\tau_2", style.GREEN, "^"),
    ("tau", "nu", r"\tau", style.BLUE, "o"),
    ("tau_1", "nu_1", r"\tau_1", style.ORANGE, "s"),
)


def draw(tables: Tables) -> Figure:
    figure, axes = style.panels("abc;add", 3.6, width_ratios=[1.9, 1, 1])
    times, fits = tables["times"], tables["fits"]
    sites, main = times["side"] ** 2, axes["a"]
    span = sites.iloc[[0, -1]]

    for column, id, symbol, colour, marker in _CURVES:
        label = f"${symbol}$: slope {style.stated(fits, id)} (paper: {CLAIMS[id].value})"
        style.points(main, sites, times, column, color=colour, marker=marker, label=label)
        nu, prefactor = fitted(fits, id)[0], fitted(fits, f"{column}_prefactor")[0]
        end = (span.iloc[1], prefactor * span.iloc[1] ** nu)
        last = column == _CURVES[-1][0]
        style.power_line(main, span, end, nu, label="our fits" * last, **style.OURS)
        style.power_line(
            main, span, end, CLAIMS[id].value, label="the paper's slopes" * last, **style.THEIRS
        )
        style.local_slopes(axes["d"], tables["exponents"], id, color=colour, marker=marker)
        axes["d"].axhline(CLAIMS[id].value, **style.THEIRS).set_color(colour)
    axes["d"].set_xlabel("$N$")
    main.set(xscale="log", yscale="log", xlabel="$N$", ylabel="mean consensus time")
    main.set_ylim(top=main.get_ylim()[1] * 30)
    main.legend(loc="upper left")

    share = CLAIMS["type2_fraction"].value
    mixture = rf"${1 - share:g}\,\tau_1 + {share:g}\,\tau_2$"
    style.points(
        axes["b"], sites, times, "tau", color=style.BLUE, mfc="none", ms=6, label=r"$\tau$"
    )
    style.points(
        axes["b"], sites, times, "mixture", color=style.PURPLE, marker="D", ms=3, label=mixture
    )
    axes["b"].set(xscale="log", yscale="log", xlabel="$N$")
    axes["b"].set_ylim(top=axes["b"].get_ylim()[1] * 30)
    axes["b"].legend(loc="upper left")

    style.points(
        axes["c"], sites, times, "type2_fraction", color=style.GREEN, marker="^", label="past $t^*$"
    )
    style.points(
        axes["c"],
        sites,
        times,
        "stripe_fraction",
        color=style.BROWN,
        mfc="none",
        label="with stripes",
    )
    axes["c"].axhline(share, label=f"paper: {share}", **style.THEIRS)
    axes["c"].set(xscale="log", xlabel="$N$", ylabel="share of runs", ylim=(0, None))
    axes["c"].set_ylim(top=axes["c"].get_ylim()[1] * 1.1)
    axes["c"].legend(loc="lower right")
    return figure
