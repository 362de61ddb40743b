"""What is measured on the states of runs."""
