"""Identities for all parameters, reduced to polynomial arithmetic with sympy."""
