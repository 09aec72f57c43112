"""The eigenvalues in a spectrum's certificate, as a caller gets them."""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import Any

from verify.certify.display import table
from verify.certify.rounding import outward
from verify.exact.bhep import harmonics, shared_degrees
from verify.exact.certificate import Certificate
from verify.exact.numbers import Bounds, Enclosed
from verify.exact.spectrum import PARITIES, Parity, rank

EXACT_BITS = 12_000  # a longer fraction is of no use to a reader


@dataclass(frozen=True, repr=False, eq=False)
class EigenvalueEnclosure(Enclosed):
    """A proof that one eigenvalue lies strictly between `lower` and `upper`.

    Attributes
    ----------
    index, parity_index : int
        Its place among all distinct eigenvalues, from 0, and among those of its parity, from 1.
    parity : {"even", "odd"}
        The parity of its eigenfunctions.
    lower, upper, relative_width : Fraction
    exact : Fraction or None
        The value itself, if it is a pole that estimation leaves in place and a short fraction.
    multiplicity : int
        Always 1 in one dimension.
    degrees : tuple of int
        The degrees of the spherical harmonics in its eigenspace.
    """

    index: int
    parity: Parity
    parity_index: int
    lower: Fraction
    upper: Fraction
    relative_width: Fraction
    exact: Fraction | None
    multiplicity: int = 1
    degrees: tuple[int, ...] = ()
    strict = True

    @property
    def quantity(self) -> str:
        return f"lambda_{self.index}"


@dataclass(frozen=True, repr=False)
class SpectrumEnclosure:
    """The largest distinct eigenvalues, with their order and multiplicities proved.

    Attributes
    ----------
    eigenvalues : tuple of EigenvalueEnclosure
        In decreasing order.
    alternating : bool
        Whether their parities alternate.
    certificate : Certificate
    """

    eigenvalues: tuple[EigenvalueEnclosure, ...]
    certificate: Certificate

    def __repr__(self) -> str:
        rows = [(e.index, e.parity, e.multiplicity, e.lower, e.upper) for e in self.eigenvalues]
        return table(["n", "parity", "times", "lower", "upper"], rows)

    @property
    def alternating(self) -> bool:
        return all(a.parity != b.parity for a, b in pairwise(self.eigenvalues))


def unperturbed_value(claim: Any, dim: int, degree: int, k: int) -> Fraction | None:
    rho, power = claim.weight.value, degree + 2 * k
    on_pole = claim.weight.parameter == "rho" and not rank(claim.estimate, degree)
    short = (dim + power) * rho.denominator.bit_length() <= EXACT_BITS
    return (1 - rho) ** dim * rho**power if on_pole and short else None


def eigenvalues_in(certificate: Certificate) -> SpectrumEnclosure:
    claim, dim = certificate.statement, getattr(certificate.statement, "dim", 1)
    in_parity, in_sector, found = Counter[Parity](), Counter[int](), []
    for index, e in enumerate(claim.eigenvalues):
        degree = PARITIES.index(e.parity) if dim == 1 else e.degree
        parity, k = PARITIES[degree % 2], in_sector[degree]
        in_parity[parity] += 1
        in_sector[degree] += 1
        degrees = shared_degrees(claim.estimate, dim, degree, k)
        width = outward(Bounds(Fraction(0), e.upper / e.lower - 1), 2).upper
        value = e.lower, e.upper, width, unperturbed_value(claim, dim, degree, k)
        space = harmonics(dim, degrees), tuple(degrees)
        found.append(EigenvalueEnclosure(index, parity, in_parity[parity], *value, *space))
    return SpectrumEnclosure(tuple(found), certificate)
