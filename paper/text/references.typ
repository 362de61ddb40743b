#let sources = (
  paper: [F. Velásquez-Rojas and F. Vazquez, _Opinion dynamics in two dimensions: domain coarsening leads to stable bi-polarization and anomalous scaling exponents_, J. Stat. Mech. 043403 (2018); arXiv:1803.09363, whose figures and numbers we follow.],
  larocca: [C. E. La Rocca, L. A. Braunstein and F. Vazquez, _The influence of persuasion in opinion formation and polarization_, EPL 106, 40004 (2014).],
  snakemake: [F. Mölder et al., _Sustainable data analysis with Snakemake_, F1000Research 10, 33 (2021).],
  numba: [S. K. Lam, A. Pitrou and S. Seibert, _Numba: a LLVM-based Python JIT compiler_, Proceedings of the Second Workshop on the LLVM Compiler Infrastructure in HPC (2015).],
  bray: [A. J. Bray, _Theory of phase-ordering kinetics_, Adv. Phys. 43, 357 (1994).],
  chen: [P. Chen and S. Redner, _Majority rule dynamics in finite dimensions_, Phys. Rev. E 71, 036101 (2005).],
  edwards: [S. F. Edwards and D. R. Wilkinson, _The surface statistics of a granular aggregate_, Proc. R. Soc. Lond. A 381, 17 (1982).],
  family: [F. Family and T. Vicsek, _Scaling of the active zone in the Eden process on percolation networks and the ballistic deposition model_, J. Phys. A 18, L75 (1985).],
  majumdar: [S. N. Majumdar and A. Comtet, _Exact maximal height distribution of fluctuating interfaces_, Phys. Rev. Lett. 92, 225501 (2004).],
  barros: [K. Barros, P. L. Krapivsky and S. Redner, _Freezing into stripe states in two-dimensional ferromagnets and crossing probabilities in critical percolation_, Phys. Rev. E 80, 040101(R) (2009).],
  olejarz: [J. Olejarz, P. L. Krapivsky and S. Redner, _Fate of 2D kinetic ferromagnets and critical percolation crossing probabilities_, Phys. Rev. Lett. 109, 195702 (2012).],
  pinson: [H. T. Pinson, _Critical percolation on the torus_, J. Stat. Phys. 75, 1167 (1994).],
  castello: [X. Castelló, V. M. Eguíluz and M. San Miguel, _Ordering dynamics with two non-excluding options: bilingualism in language competition_, New J. Phys. 8, 308 (2006).],
  volovik: [D. Volovik and S. Redner, _Dynamics of confident voting_, J. Stat. Mech. P04003 (2012).],
  dallasta: [L. Dall'Asta and T. Galla, _Algebraic coarsening in voter models with intermediate states_, J. Phys. A 41, 435003 (2008); arXiv:0806.0817.],
  mukherjee: [S. Mukherjee, S. Biswas and P. Sen, _Long route to consensus: two-stage coarsening in a binary choice voting model_, Phys. Rev. E 102, 012316 (2020).],
)

// A document lists the sources that it cites, in the order of their first mention.
#let _mentioned() = query(<cited>).map(mention => mention.value).flatten().dedup()
#let cited(..keys) = [#metadata(keys.pos())<cited>#context {
  let numbers = keys.pos().map(key => _mentioned().position(one => one == key)).filter(n => n != none)
  box[\[#numbers.sorted().map(n => str(n + 1)).join(", ")\]]
}]
#let references = {
  heading(numbering: none)[References]
  set par(justify: false)
  context text(size: 7.5pt, enum(numbering: "[1]", .._mentioned().map(key => sources.at(key))))
}
