"""The seven studies of the paper. They import neither the extensions nor the toolkit."""
