"""Reading the opinions that a user gives to nodes."""
