"""What to simulate, how it is split and seeded, what it costs, and the file that keeps it."""
