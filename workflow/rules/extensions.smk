# The tables of the figures that go beyond the paper.


# The breaking time up to L = 750, estimated from narrow strips.
use rule aggregate as extension_large_sizes_estimator with:
    input:
        plan.shards_of("large_sizes"),
    output:
        "results/tables/large_sizes_times.csv",
        "results/tables/large_sizes_direct.csv",
        "results/tables/large_sizes_checks.csv",
        "results/tables/large_sizes_slopes.csv",
        "results/tables/large_sizes_law.csv",
        "results/tables/large_sizes_fits.csv",
    log:
        "results/logs/tables/large_sizes.log",
    params:
        figure="large_sizes",


# Two laws for the gap at breaking, and the Airy law for an interface's reach.
use rule aggregate as extension_gap_law_gaps_and_reaches with:
    input:
        plan.shards_of("gap_law"),
    output:
        "results/tables/gap_law_gaps.csv",
        "results/tables/gap_law_reaches.csv",
        "results/tables/gap_law_moments.csv",
        "results/tables/gap_law_exponents.csv",
        "results/tables/gap_law_fits.csv",
    log:
        "results/logs/tables/gap_law.log",
    params:
        figure="gap_law",


# The shares of stripes beside percolation, and their lifetimes.
use rule aggregate as extension_stripe_fraction_shares with:
    input:
        plan.shards_of("stripe_fraction"),
    output:
        "results/tables/stripe_fraction_shares.csv",
        "results/tables/stripe_fraction_lifetimes.csv",
        "results/tables/stripe_fraction_fits.csv",
    log:
        "results/logs/tables/stripe_fraction.log",
    params:
        figure="stripe_fraction",


# The same shares on oblong tori.
use rule aggregate as extension_tori_shares with:
    input:
        plan.shards_of("tori"),
    output:
        "results/tables/tori_shares.csv",
        "results/tables/tori_fits.csv",
    log:
        "results/logs/tables/tori.log",
    params:
        figure="tori",


# Our formula for τ and the paper's, beside simulation.
use rule aggregate as extension_formula_for_tau with:
    input:
        plan.shards_of("formula"),
    output:
        "results/tables/formula_ratios.csv",
        "results/tables/formula_inputs.csv",
        "results/tables/formula_constants.csv",
        "results/tables/formula_widths.csv",
        "results/tables/formula_fits.csv",
    log:
        "results/logs/tables/formula.log",
    params:
        figure="formula",


# The theory of stripes at other r.
use rule aggregate as extension_other_ratios_stripes with:
    input:
        plan.shards_of("other_ratios"),
    output:
        "results/tables/other_ratios_times.csv",
        "results/tables/other_ratios_fits.csv",
    log:
        "results/logs/tables/other_ratios.log",
    params:
        figure="other_ratios",


# The complete graph beside the lattice.
use rule aggregate as extension_mean_field_and_lattice with:
    input:
        plan.shards_of("mean_field"),
    output:
        "results/tables/mean_field_complete.csv",
        "results/tables/mean_field_growth.csv",
        "results/tables/mean_field_lattice_times.csv",
        "results/tables/mean_field_lattice_shares.csv",
        "results/tables/mean_field_exponents.csv",
        "results/tables/mean_field_fits.csv",
    log:
        "results/logs/tables/mean_field.log",
    params:
        figure="mean_field",


# When extremists take the lead, on the lattice and on the complete graph.
use rule aggregate as extension_lead_of_extremists with:
    input:
        plan.shards_of("lead"),
    output:
        "results/tables/lead_times.csv",
        "results/tables/lead_exponents.csv",
        "results/tables/lead_fits.csv",
    log:
        "results/logs/tables/lead.log",
    params:
        figure="lead",


# Coarsening, stripes and consensus times of the related models.
use rule aggregate as extension_related_models with:
    input:
        plan.shards_of("related"),
    output:
        "results/tables/related_rho.csv",
        "results/tables/related_times.csv",
        "results/tables/related_summary.csv",
        "results/tables/related_exponents.csv",
        "results/tables/related_fits.csv",
    log:
        "results/logs/tables/related.log",
    params:
        figure="related",


# Consensus and polarization against the mean degree, the rewiring and M.
use rule aggregate as extension_networks_times_and_extremists with:
    input:
        plan.shards_of("networks"),
    output:
        "results/tables/networks_degrees.csv",
        "results/tables/networks_rewiring.csv",
        "results/tables/networks_extremes.csv",
        "results/tables/networks_exponents.csv",
        "results/tables/networks_fits.csv",
    log:
        "results/logs/tables/networks.log",
    params:
        figure="networks",
