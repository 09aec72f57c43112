"""A machine audit of "Hermite Spectra and Kernel Factorization for Gaussian-Weighted Tests of
Normality" by Gkoumas, Papadatos and Trevezas.

Each command module (`verify.poles`, `verify.spectrum`, ...) is also the Python API of its command.
"""

from verify.exact.numbers import Bounds
from verify.exact.verdicts import Refused, Refuted, Undecided, Verdict

__all__ = ["Bounds", "Refused", "Refuted", "Undecided", "Verdict"]
