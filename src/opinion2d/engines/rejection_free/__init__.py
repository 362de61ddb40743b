"""Rejection-free kinetic Monte Carlo (Bortz, Kalos and Lebowitz, 1975)."""
