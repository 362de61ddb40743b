"""What the paper left open: eight further studies, the theory of stripes, and `predict`."""
