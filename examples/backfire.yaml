# The paper's rule, but a compromise may backfire: with probability b, a moderate who meets an
# opposed extremist turns extreme, and does not give way. With b = 0 it is the paper's rule.
opinions: [-2, -1, 1, 2]
parameters: {b: 0.25}
rules:
  # Persuasion
  - {from: [1, 1], to: [2, 2], probability: p}
  - {from: [2, 1], to: [2, 2], probability: p}
  - {from: [-1, -1], to: [-2, -2], probability: p}
  - {from: [-2, -1], to: [-2, -2], probability: p}
  # Compromise
  - {from: [2, -2], to: [1, -1], probability: q}
  - {from: [1, -1], to: [1, 1], probability: q / 2}
  - {from: [1, -1], to: [-1, -1], probability: q / 2}
  - {from: [2, -1], to: [1, 1], probability: (1 - b) * q}
  - {from: [-2, 1], to: [-1, -1], probability: (1 - b) * q}
  # Backfire
  - {from: [2, -1], to: [2, -2], probability: b * q}
  - {from: [-2, 1], to: [-2, 2], probability: b * q}
