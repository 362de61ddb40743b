"""What the dynamics is: rules, topologies, and where runs start and stop."""
