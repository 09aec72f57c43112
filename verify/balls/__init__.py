"""Ball arithmetic (python-flint) that a verdict marked `arb` rests on. It imports no finder."""
