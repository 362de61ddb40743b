# The tables of the paper's figures. The rule `plot` in ../steps.smk draws each figure from them.


# Fig. 1: the update rules.
use rule aggregate as fig01_update_rules with:
    input:
        plan.shards_of("fig1"),
    output:
        "results/tables/fig1_rules.csv",
    log:
        "results/logs/tables/fig1.log",
    params:
        figure="fig1",


# Fig. 2: the densities of the four opinions in single runs.
use rule aggregate as fig02_density_time_series with:
    input:
        plan.shards_of("fig2"),
    output:
        "results/tables/fig2_densities.csv",
        "results/tables/fig2_runs.csv",
    log:
        "results/logs/tables/fig2.log",
    params:
        figure="fig2",


# Fig. 3: the density ρ of interfaces, in single runs and on average.
use rule aggregate as fig03_rho_coarsening with:
    input:
        plan.shards_of("fig3"),
    output:
        "results/tables/fig3_rho.csv",
        "results/tables/fig3_runs.csv",
        "results/tables/fig3_snapshots.csv",
        "results/tables/fig3_means.csv",
        "results/tables/fig3_exponents.csv",
        "results/tables/fig3_fits.csv",
    log:
        "results/logs/tables/fig3.log",
    params:
        figure="fig3",


# Fig. 4: the consensus time τ against r, and its collapses at small and at large r.
use rule aggregate as fig04_tau_of_r_collapse with:
    input:
        plan.shards_of("fig4"),
    output:
        "results/tables/fig4_times.csv",
        "results/tables/fig4_exponents.csv",
        "results/tables/fig4_fits.csv",
    log:
        "results/logs/tables/fig4.log",
    params:
        figure="fig4",


# Fig. 5: the probability S(t) that a run has not reached consensus, at three sizes.
use rule aggregate as fig05_survival_curves with:
    input:
        plan.shards_of("fig5"),
    output:
        "results/tables/fig5_survival.csv",
        "results/tables/fig5_tails.csv",
        "results/tables/fig5_fits.csv",
    log:
        "results/logs/tables/fig5.log",
    params:
        figure="fig5",


# Fig. 6: the consensus time against N, for all runs and for each of their two types.
use rule aggregate as fig06_tau_of_n_by_type with:
    input:
        plan.shards_of("fig6"),
    output:
        "results/tables/fig6_times.csv",
        "results/tables/fig6_methods.csv",
        "results/tables/fig6_exponents.csv",
        "results/tables/fig6_fits.csv",
    log:
        "results/logs/tables/fig6.log",
    params:
        figure="fig6",


# Fig. 7: the life of a stripe, and the times that it decides.
use rule aggregate as fig07_life_of_stripes with:
    input:
        plan.shards_of("fig7"),
    output:
        "results/tables/fig7_snapshots.csv",
        "results/tables/fig7_edges.csv",
        "results/tables/fig7_times.csv",
        "results/tables/fig7_fits.csv",
    log:
        "results/logs/tables/fig7.log",
    params:
        figure="fig7",


# Fig. 8: interfaces as point particles.
use rule aggregate as fig08_interfaces_as_points with:
    input:
        plan.shards_of("fig8"),
    output:
        "results/tables/fig8_snapshots.csv",
        "results/tables/fig8_edges.csv",
    log:
        "results/logs/tables/fig8.log",
    params:
        figure="fig8",


# Fig. 9: the mean breaking time beside its three approximations.
use rule aggregate as fig09_breaking_times with:
    input:
        plan.shards_of("fig9"),
    output:
        "results/tables/fig9_times.csv",
        "results/tables/fig9_slopes.csv",
        "results/tables/fig9_fits.csv",
    log:
        "results/logs/tables/fig9.log",
    params:
        figure="fig9",


# Fig. 10: interfaces as rods.
use rule aggregate as fig10_interfaces_as_rods with:
    input:
        plan.shards_of("fig10"),
    output:
        "results/tables/fig10_snapshots.csv",
        "results/tables/fig10_edges.csv",
    log:
        "results/logs/tables/fig10.log",
    params:
        figure="fig10",


# Fig. 11: the gap at breaking, and the collapse of the interface width.
use rule aggregate as fig11_gap_and_interface_width with:
    input:
        plan.shards_of("fig11"),
    output:
        "results/tables/fig11_gaps.csv",
        "results/tables/fig11_widths.csv",
        "results/tables/fig11_exponents.csv",
        "results/tables/fig11_fits.csv",
    log:
        "results/logs/tables/fig11.log",
    params:
        figure="fig11",


# Not shown in the paper: the decay of moderates once one sign is gone.
use rule aggregate as persuasion_decay_of_moderates with:
    input:
        plan.shards_of("persuasion"),
    output:
        "results/tables/persuasion_decay.csv",
        "results/tables/persuasion_distribution.csv",
        "results/tables/persuasion_fits.csv",
    log:
        "results/logs/tables/persuasion.log",
    params:
        figure="persuasion",


# Not shown in the paper: the r above which extremists outnumber moderates.
use rule aggregate as polarization_share_of_extremists with:
    input:
        plan.shards_of("polarization"),
    output:
        "results/tables/polarization_shares.csv",
        "results/tables/polarization_thresholds.csv",
        "results/tables/polarization_fits.csv",
    log:
        "results/logs/tables/polarization.log",
    params:
        figure="polarization",


# Not shown in the paper: the diffusion of a free interface.
use rule aggregate as diffusion_of_interfaces with:
    input:
        plan.shards_of("diffusion"),
    output:
        "results/tables/diffusion_variances.csv",
        "results/tables/diffusion_coefficients.csv",
        "results/tables/diffusion_exponents.csv",
        "results/tables/diffusion_fits.csv",
    log:
        "results/logs/tables/diffusion.log",
    params:
        figure="diffusion",
