"""The statistic on a sample, and null simulations. Floating point throughout, with NumPy."""
