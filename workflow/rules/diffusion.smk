# Not shown in the paper: the diffusion of a free interface.
use rule aggregate as diffusion_of_interfaces with:
    input:
        shards_for("diffusion"),
    output:
        tables("diffusion", "variances", "coefficients", "exponents", "fits"),


use rule plot as diffusion with:
    input:
        tables_for("diffusion"),
    output:
        figure("diffusion"),
