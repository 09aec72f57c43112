"""Runs Coq: finds it, builds the proofs, writes a certificate as a goal, reads the answer."""
