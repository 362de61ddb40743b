# Where the paper scale of version 0.1.0 differs from today's. `publish` takes it too.
persuasion:
  sides: [30, 100]
polarization:
  r: [0.00464, 0.01, 0.0215, 0.0464, 0.1, 0.215, 0.464, 1, 2.15]
gap_law:
  runs: 1000
mean_field:
  fit_r: [10, 1000]
  runs: 250
related:
  sides: [12, 16, 24, 32]
  further_models: [bilinguals, majority]
  further_sides: [48, 64]
  runs: 1000
  stripe_runs: 250
