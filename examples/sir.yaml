# An epidemic. The susceptible catch it from a random neighbour, and the infected recover by themselves.
states: [S, I, R]
draw: node
counts: {I: 1} # exactly one node, chosen anew for each run
start: {S: 1} # all the others
rules:
  - {from: [S, I], to: [I, I], probability: 0.9}
  - {from: I, to: R, probability: 0.2}
