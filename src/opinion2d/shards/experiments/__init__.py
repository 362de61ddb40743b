"""What is done with each run: where it starts, where it stops, and what is measured."""
