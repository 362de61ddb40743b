# Extension: the shares of stripes beside percolation, and their lifetimes.
use rule aggregate as extension_stripe_fraction_shares with:
    input:
        shards_for("stripe_fraction"),
    output:
        tables("stripe_fraction", "shares", "lifetimes", "fits"),


use rule plot as extension_stripe_fraction with:
    input:
        tables_for("stripe_fraction"),
    output:
        figure("stripe_fraction"),


# Extension: the same shares on oblong tori.
use rule aggregate as extension_tori_shares with:
    input:
        shards_for("tori"),
    output:
        tables("tori", "shares", "fits"),


use rule plot as extension_tori with:
    input:
        tables_for("tori"),
    output:
        figure("tori"),
