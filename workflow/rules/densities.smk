# The tables of src/opinion2d/paper/densities/. The rule `plot` draws each figure from them.


# Fig. 1: the update rules.
use rule aggregate as fig01_update_rules with:
    input:
        shards=plan.shards_of("fig1"),
    output:
        rules="results/tables/fig1_rules.csv",
        about="results/tables/fig1.json",
    log:
        "results/logs/tables/fig1.log",


# Fig. 2: the densities of the four opinions in single runs.
use rule aggregate as fig02_density_time_series with:
    input:
        shards=plan.shards_of("fig2"),
    output:
        densities="results/tables/fig2_densities.csv",
        runs="results/tables/fig2_runs.csv",
        about="results/tables/fig2.json",
    log:
        "results/logs/tables/fig2.log",


# Not shown in the paper: the decay of moderates once one sign is gone.
use rule aggregate as persuasion_decay_of_moderates with:
    input:
        shards=plan.shards_of("persuasion"),
    output:
        decay="results/tables/persuasion_decay.csv",
        distribution="results/tables/persuasion_distribution.csv",
        fits="results/tables/persuasion_fits.csv",
        about="results/tables/persuasion.json",
    log:
        "results/logs/tables/persuasion.log",
