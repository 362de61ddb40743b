preset: paper
seed: 1
runs: 10000
r: 1/3
model: m-model
M: 2
engine: auto
bootstrap: 500
style: paper
article: {author: '', code: '', archive: ''}
breaking:
  sides: [6, 8, 10, 15, 20, 30, 40, 50, 60, 80, 100]
  fit_sides: [20.0, 100.0]
coarsening:
  side: 300
  until: 10000
  fit_times: [100.0, 3000.0]
polarization:
  side: 100
  r: [1/1000, 43/20000, 29/6250, 1/100, 43/2000, 29/625, 1/10, 43/200, 58/125, '1', 43/20]
  until: 1000
  time: 100
ratios:
  sides: [10, 20, 30]
  r: [1/10000, 43/200000, 29/62500, 1/1000, 43/20000, 29/6250, 1/100, 43/2000, 29/625, 1/10, 43/200, 58/125,
    '1', 43/20, 116/25, '10', 43/2, 232/5]
  fit_r: [20.0, 1000.0]
persuasion:
  sides: [30, 50, 100]
  r: [1/10000, 3/10000, 1/1000]
single_runs: {side: 100, densities_r: 1/1000, rho_r: 1/10000}
interfaces:
  sides: [20, 30, 40, 60, 80, 100]
  fit_sides: [20.0, 100.0]
  growth_times: [10.0, 200.0]
  steady_times: [1.0, 2.0]
formula: {runs: 50000}
other_ratios:
  r: [1/10, 1/3, '1', '3']
  sides: [30, 50]
  stripe_runs: 4000
  lag: 50
gap_law:
  runs: 4000
  sides: [32, 64, 128, 256]
large_sizes:
  sides: [60, 80, 100, 120, 200, 300, 500, 750]
  zone: 1.8
  roughness: 0.6
  lag: 100
  wandering_runs: 4000
  check_side: 100
  check_zones: [1.6, 2.1, 2.5]
  direct_side: 120
  direct_runs: 1000
lead:
  runs: 500
  side: 100
  r: [3/1000, 1/100, 3/100, 1/10, 3/10]
  until: 3000
mean_field:
  runs: 1500
  nodes: [100, 1000, 10000]
  r: [1/10, 79/250, '1', 79/25, '10', 158/5]
  fit_r: [100.0, 1000.0]
  time: 10
  further_r: ['100', '316', '1000']
  further_nodes: 1000
  further_runs: 250
networks:
  runs: 250
  nodes: 500
  degrees: [4, 8, 16, 32]
  rewiring: [0.03, 0.1, 0.3, 1.0]
  extremes: [2, 3, 4, 5]
  time: 10
related:
  runs: 2000
  sides: [12, 16, 24, 32, 48, 64]
  models: [bilinguals, confident-voter, intermediate-voter, ising, majority, voter]
  further_models: [bilinguals, confident-voter, intermediate-voter, majority, voter]
  further_sides: [100]
  extra_models: [majority]
  extra_runs: 10
  stripe_runs: 2000
  lag: 50
  coarsening_side: 200
  coarsening_runs: 32
  fit_times: [50.0, 1000.0]
stripe_fraction:
  runs: 25000
  sides: [32, 64, 128, 256]
  time: 0.125
tori:
  runs: 25000
  sides: [32, 64, 128]
  time: 0.125
  aspects: [2, 4]
scaling:
  sides: [10, 15, 20, 30, 40, 60, 80, 100]
  fit_sides: [20.0, 100.0]
  extra_runs: 10
  small_sides: [5, 6, 7, 8]
survival:
  sides: [60, 80, 100]
universality:
  side: 32
  rings: [32, 64, 128, 256]
  ring_runs: 1500
  from_time: 100
