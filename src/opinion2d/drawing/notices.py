"""The sentences above a figure that say what its points leave out."""

from opinion2d.stats.fits import Tables

# For each column that holds the share of something amiss, what to say where it is above zero.
_NOTICES = {
    "frozen": "Up to {share} of the runs froze on the way. Means are over the other runs.",
    "cut": "Up to {share} of the runs were cut at the rule's max_time. Such points have no mean.",
    "unbroken": "The run shown froze or was cut before a stripe broke.",
    "strayed": "Interfaces strayed too far to be followed. Their values from then on are left out.",
    "rising": "Widths still rise by up to {share} where they should be level: "
    "take later interfaces.steady_times.",
}


def notices(tables: Tables) -> list[str]:
    """Return a sentence for each such column in a figure's tables that is not all zero."""
    found = []
    for column, sentence in _NOTICES.items():
        shares = [table[column].max() for table in tables.values() if column in table]
        if shares and max(shares) > 0:
            found.append(sentence.format(share=f"{100 * max(shares):.3g}%"))
    return found
