"""The style sheet and the marks that figures share, and the film of a run."""
