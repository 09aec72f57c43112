"""Fast numerics in ball arithmetic (python-flint): series, roots, quadrature, inversion."""
