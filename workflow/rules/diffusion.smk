# The tables of src/opinion2d/paper/diffusion/. The rule `plot` draws each figure from them.


# Not shown in the paper: the diffusion of a free interface.
use rule aggregate as diffusion_of_interfaces with:
    input:
        shards=plan.shards_of("diffusion"),
    output:
        variances="results/tables/diffusion_variances.csv",
        coefficients="results/tables/diffusion_coefficients.csv",
        exponents="results/tables/diffusion_exponents.csv",
        fits="results/tables/diffusion_fits.csv",
        about="results/tables/diffusion.json",
    log:
        "results/logs/tables/diffusion.log",
