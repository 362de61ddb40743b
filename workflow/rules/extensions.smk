# The tables of src/opinion2d/extensions/, which go beyond the paper.


# The breaking time up to L = 750, estimated from narrow strips.
use rule aggregate as extension_large_sizes_estimator with:
    input:
        shards=plan.shards_of("large_sizes"),
    output:
        times="results/tables/large_sizes_times.csv",
        direct="results/tables/large_sizes_direct.csv",
        checks="results/tables/large_sizes_checks.csv",
        slopes="results/tables/large_sizes_slopes.csv",
        law="results/tables/large_sizes_law.csv",
        fits="results/tables/large_sizes_fits.csv",
        about="results/tables/large_sizes.json",
    log:
        "results/logs/tables/large_sizes.log",


# Two laws for the gap at breaking, and the Airy law for an interface's reach.
use rule aggregate as extension_gap_law_gaps_and_reaches with:
    input:
        shards=plan.shards_of("gap_law"),
    output:
        gaps="results/tables/gap_law_gaps.csv",
        reaches="results/tables/gap_law_reaches.csv",
        moments="results/tables/gap_law_moments.csv",
        exponents="results/tables/gap_law_exponents.csv",
        fits="results/tables/gap_law_fits.csv",
        about="results/tables/gap_law.json",
    log:
        "results/logs/tables/gap_law.log",


# The shares of stripes beside percolation, and their lifetimes.
use rule aggregate as extension_stripe_fraction_shares with:
    input:
        shards=plan.shards_of("stripe_fraction"),
    output:
        shares="results/tables/stripe_fraction_shares.csv",
        lifetimes="results/tables/stripe_fraction_lifetimes.csv",
        fits="results/tables/stripe_fraction_fits.csv",
        about="results/tables/stripe_fraction.json",
    log:
        "results/logs/tables/stripe_fraction.log",


# The same shares on oblong tori.
use rule aggregate as extension_tori_shares with:
    input:
        shards=plan.shards_of("tori"),
    output:
        shares="results/tables/tori_shares.csv",
        fits="results/tables/tori_fits.csv",
        about="results/tables/tori.json",
    log:
        "results/logs/tables/tori.log",


# Our formula for τ and the paper's, beside simulation.
use rule aggregate as extension_formula_for_tau with:
    input:
        shards=plan.shards_of("formula"),
    output:
        ratios="results/tables/formula_ratios.csv",
        inputs="results/tables/formula_inputs.csv",
        constants="results/tables/formula_constants.csv",
        widths="results/tables/formula_widths.csv",
        fits="results/tables/formula_fits.csv",
        about="results/tables/formula.json",
    log:
        "results/logs/tables/formula.log",


# The theory of stripes at other r.
use rule aggregate as extension_other_ratios_stripes with:
    input:
        shards=plan.shards_of("other_ratios"),
    output:
        times="results/tables/other_ratios_times.csv",
        fits="results/tables/other_ratios_fits.csv",
        about="results/tables/other_ratios.json",
    log:
        "results/logs/tables/other_ratios.log",


# The complete graph beside the lattice.
use rule aggregate as extension_mean_field_and_lattice with:
    input:
        shards=plan.shards_of("mean_field"),
    output:
        complete="results/tables/mean_field_complete.csv",
        growth="results/tables/mean_field_growth.csv",
        lattice_times="results/tables/mean_field_lattice_times.csv",
        lattice_shares="results/tables/mean_field_lattice_shares.csv",
        exponents="results/tables/mean_field_exponents.csv",
        fits="results/tables/mean_field_fits.csv",
        about="results/tables/mean_field.json",
    log:
        "results/logs/tables/mean_field.log",


# When extremists take the lead, on the lattice and on the complete graph.
use rule aggregate as extension_lead_of_extremists with:
    input:
        shards=plan.shards_of("lead"),
    output:
        times="results/tables/lead_times.csv",
        exponents="results/tables/lead_exponents.csv",
        fits="results/tables/lead_fits.csv",
        about="results/tables/lead.json",
    log:
        "results/logs/tables/lead.log",


# Coarsening, stripes and consensus times of the related models.
use rule aggregate as extension_related_models with:
    input:
        shards=plan.shards_of("related"),
    output:
        rho="results/tables/related_rho.csv",
        times="results/tables/related_times.csv",
        summary="results/tables/related_summary.csv",
        exponents="results/tables/related_exponents.csv",
        fits="results/tables/related_fits.csv",
        about="results/tables/related.json",
    log:
        "results/logs/tables/related.log",


# Consensus and polarization against the mean degree, the rewiring and M.
use rule aggregate as extension_networks_times_and_extremists with:
    input:
        shards=plan.shards_of("networks"),
    output:
        degrees="results/tables/networks_degrees.csv",
        rewiring="results/tables/networks_rewiring.csv",
        extremes="results/tables/networks_extremes.csv",
        exponents="results/tables/networks_exponents.csv",
        fits="results/tables/networks_fits.csv",
        about="results/tables/networks.json",
    log:
        "results/logs/tables/networks.log",


# The constants C and C' from the Edwards-Wilkinson equation alone, and what they predict for
# every model. The equation is solved in this job: it needs no shards.
use rule aggregate as extension_universality_constants_and_predictions with:
    input:
        shards=plan.shards_of("universality"),
    output:
        rings="results/tables/universality_rings.csv",
        inputs="results/tables/universality_inputs.csv",
        widths="results/tables/universality_widths.csv",
        curve="results/tables/universality_curve.csv",
        breaking="results/tables/universality_breaking.csv",
        consensus="results/tables/universality_consensus.csv",
        fits="results/tables/universality_fits.csv",
        about="results/tables/universality.json",
    log:
        "results/logs/tables/universality.log",
