# An epidemic. The susceptible catch it from a random neighbour, and the infected recover by themselves.
states: [S, I, R]
draw: node
start: {S: 99, I: 1}
rules:
  - {from: [S, I], to: [I, I], probability: 0.9}
  - {from: I, to: R, probability: 0.2}
