# Every scientific parameter. docs/workflow.md gives the limits.
#
# A key at the top level of this file, or of your own --configfile, wins over the preset:
#
#   seed: 7
#   survival:
#     sides: [40, 60]
#
# Numbers may be written 1/3, 1e-3 or 10_000. A section's own `runs` wins over the general one.
# A fit window is [from, to], both included.

preset: paper

presets:
  paper:
    seed: 1
    runs: 10000 # for each point
    r: 1/3 # persuasion over compromise, p/q; on the command line, --config ratio=1/3
    model: m-model # or another built-in model, or a rule file: see docs/models.md
    M: 2 # the largest opinion; on the command line, --config extremes=3
    parameters: {} # of a rule file, as in {b: 0.1}
    engine: auto # or reference, sliced, events: the same process at different speeds
    bootstrap: 500 # resamples behind each error bar
    style: paper # or talk: the figures with larger text and thicker lines, for slides

    article: # its title page and its section on the code; what is empty is left out
      author: ""
      code: "" # the address of the repository
      archive: "" # the identifier of an archived copy, such as a DOI

    single_runs: # Figs. 2, 3a-b, 7a, 8, 10
      side: 100
      densities_r: 1e-3 # Fig. 2a
      rho_r: 1e-4 # Fig. 3a

    coarsening: # Fig. 3c
      side: 300
      until: 10000
      fit_times: [100, 3000] # after the local transient, before domains feel the lattice's size

    ratios: # Fig. 4
      sides: [10, 20, 30]
      r: [1e-4, 2.15e-4, 4.64e-4, 1e-3, 2.15e-3, 4.64e-3, 0.01, 0.0215, 0.0464,
          0.1, 0.215, 0.464, 1, 2.15, 4.64, 10, 21.5, 46.4]
      fit_r: [20, 1000] # for the exponent at large r

    survival: # Fig. 5
      sides: [60, 80, 100]

    scaling: # Figs. 6, 7b
      sides: [10, 15, 20, 30, 40, 60, 80, 100]
      fit_sides: [20, 100] # the paper's range for the slow runs; it names none for nu
      small_sides: [5, 6, 7, 8] # below `sides`: only for nu against the smallest side in its fit
      extra_runs: 10 # below the largest side, runs grow as 1/L^3 up to this many times

    breaking: # Figs. 9, 11a
      sides: [6, 8, 10, 15, 20, 30, 40, 50, 60, 80, 100]
      fit_sides: [20, 100]

    interfaces: # Fig. 11b, diffusion
      sides: [20, 30, 40, 60, 80, 100]
      fit_sides: [20, 100]
      growth_times: [10, 200] # for beta, at the largest side
      steady_times: [1, 2] # in units of L^2: for the plateau of W and for D_L

    persuasion: # the decay of moderates after t0
      sides: [30, 50, 100]
      r: [1e-4, 3e-4, 1e-3]

    polarization: # the share of extremists while both signs coexist
      side: 100
      r: [0.001, 0.00215, 0.00464, 0.01, 0.0215, 0.0464, 0.1, 0.215, 0.464, 1, 2.15]
      until: 1000
      time: 100 # at which the threshold is read for the claim

    # The sections from here on serve only the target `extensions`.

    large_sizes: # the estimator of the breaking time
      sides: [60, 80, 100, 120, 200, 300, 500, 750] # past 100, runs fall as 1/L^3, down to 128
      zone: 1.8 # the strip has 2 * zone * sqrt(L) columns
      roughness: 0.6 # of interfaces at the start: 12 W^2/L, from Fig. 11b
      lag: 100 # between the samples from which D_L is measured
      wandering_runs: 4000 # for D_L
      check_side: 100 # where the zone and the roughness are varied
      check_zones: [1.6, 2.1, 2.5]
      direct_side: 120 # simulated directly, beside the sides of `breaking`
      direct_runs: 1000

    gap_law: # the Airy law
      sides: [32, 64, 128, 256]
      runs: 4000

    stripe_fraction:
      sides: [32, 64, 128, 256]
      runs: 25000
      time: 1/8 # in units of N: when runs are classified and stopped

    tori: # the same on oblong tori
      aspects: [2, 4]
      sides: [32, 64, 128] # the shorter ones
      runs: 25000
      time: 1/8 # in units of the shorter side squared

    formula: # our formula for tau, at the sides of `scaling`
      runs: 50000 # short ones, up to the birth of stripes

    other_ratios: # the theory of stripes at other r
      r: [0.1, 1/3, 1, 3]
      sides: [30, 50]
      stripe_runs: 4000 # from stripes: for the gap and for d
      lag: 50 # times (1 + r)^2: between the samples from which d is measured

    mean_field:
      nodes: [100, 1000, 10000]
      r: [0.1, 0.316, 1, 3.16, 10, 31.6]
      time: 10 # at which extremists are counted
      runs: 1500
      further_r: [100, 316, 1000] # for the exponent, on one smaller graph
      further_nodes: 1000
      further_runs: 250
      fit_r: [100, 1000]

    lead: # when extremists come to outnumber moderates
      side: 100 # and a complete graph of as many nodes
      r: [0.003, 0.01, 0.03, 0.1, 0.3]
      until: 3000
      runs: 500

    related:
      models: [voter, bilinguals, confident-voter, intermediate-voter, majority, ising]
      sides: [12, 16, 24, 32, 48, 64] # exponents are fitted in scaling.fit_sides
      further_models: [voter, bilinguals, confident-voter, intermediate-voter, majority] # these also run at
      further_sides: [100]
      runs: 2000
      extra_models: [majority] # from a random start, these get
      extra_runs: 10 # times as many runs
      stripe_runs: 2000 # from stripes: for the gap, and for d at the last of `sides`
      lag: 50
      coarsening_side: 200
      coarsening_runs: 32
      fit_times: [50, 1000]

    universality: # one theory of stripes, tested on the runs of the sections above
      side: 32 # each model is measured at its side nearest this, and predicted at the larger ones
      rings: [32, 64, 128, 256] # sites on which the Edwards-Wilkinson equation is solved
      ring_runs: 1500
      from_time: 100 # from which the width is held to the equation's

    networks:
      nodes: 500
      degrees: [4, 8, 16, 32] # the first also serves the next two lists
      rewiring: [0.03, 0.1, 0.3, 1]
      extremes: [2, 3, 4, 5] # M
      time: 10 # at which extremists are counted
      runs: 250

  smoke: # small lattices, to try the workflow; what it leaves out comes from `paper`
    runs: 1000
    bootstrap: 100
    single_runs:
      side: 32
    coarsening:
      side: 48
      until: 300
      fit_times: [10, 100]
    ratios:
      sides: [8, 12]
      r: [1e-4, 1e-3, 0.01, 0.1, 1, 4.64, 10]
      fit_r: [4, 10]
    survival:
      sides: [12, 16, 20]
    scaling:
      sides: [10, 12, 16, 20]
      fit_sides: [12, 20]
      small_sides: [6]
      extra_runs: 1
    breaking:
      sides: [6, 10, 12, 16, 20]
      fit_sides: [10, 20]
    interfaces:
      sides: [12, 16, 24]
      fit_sides: [12, 24]
      growth_times: [3, 20]
    persuasion:
      sides: [12]
      r: [1e-4, 1e-3]
    polarization:
      side: 32
      r: [0.01, 0.0464, 0.215, 1]
      until: 100
      time: 10
    large_sizes:
      sides: [20, 24, 40]
      lag: 30
      wandering_runs: 250
      check_side: 24
      check_zones: [1.6, 2.1]
      direct_side: 24
      direct_runs: 500
    gap_law:
      sides: [16, 32]
      runs: 250
    stripe_fraction:
      sides: [24, 48]
      runs: 1000
    tori:
      sides: [24]
      runs: 1000
    formula:
      runs: 2000
    other_ratios:
      r: [1/3, 1]
      sides: [16]
      stripe_runs: 500
      lag: 10
    mean_field:
      nodes: [100, 300]
      r: [0.316, 3.16, 10]
      runs: 50
      further_r: [20]
      further_nodes: 100
      further_runs: 50
      fit_r: [3, 20]
    lead:
      side: 24
      r: [0.03, 0.1, 0.3]
      until: 300
      runs: 100
    related:
      models: [majority, ising]
      sides: [8, 12, 16]
      further_sides: [12]
      runs: 200
      extra_runs: 1
      stripe_runs: 50
      lag: 5
      coarsening_side: 48
      coarsening_runs: 16
      fit_times: [5, 50]
    universality:
      side: 12
      rings: [8, 16, 32]
      ring_runs: 200
      from_time: 30
    networks:
      nodes: 60
      degrees: [4, 16]
      rewiring: [0.3]
      extremes: [2, 3]
      runs: 30
