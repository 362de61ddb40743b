# Fig. 1: the update rules.
use rule aggregate as fig01_update_rules with:
    input:
        shards_for("fig1"),
    output:
        tables("fig1", "rules"),


use rule plot as fig01 with:
    input:
        tables_for("fig1"),
    output:
        figure("fig1"),


# Fig. 2: the densities of the four opinions in single runs.
use rule aggregate as fig02_density_time_series with:
    input:
        shards_for("fig2"),
    output:
        tables("fig2", "densities", "runs"),


use rule plot as fig02 with:
    input:
        tables_for("fig2"),
    output:
        figure("fig2"),


# Not shown in the paper: the decay of moderates once one sign is gone.
use rule aggregate as persuasion_decay_of_moderates with:
    input:
        shards_for("persuasion"),
    output:
        tables("persuasion", "decay", "distribution", "fits"),


use rule plot as persuasion with:
    input:
        tables_for("persuasion"),
    output:
        figure("persuasion"),
