"""The eigenvalues in a spectrum's certificate, as a caller gets them."""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from verify.certify.display import table
from verify.certify.rounding import outward
from verify.exact.bhep import harmonics, shared_degrees
from verify.exact.certificate import Certificate
from verify.exact.numbers import Bounds, Enclosed
from verify.exact.spectrum import PARITIES, Estimate, Parity, Weight, rank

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


def unperturbed_value(
    weight: Weight, estimate: Estimate, dim: int, degree: int, k: int
) -> Fraction | None:
    rho, power = weight.value, degree + 2 * k
    if weight.parameter == "beta" or rank(estimate, degree):
        return None
    short = (dim + power) * rho.denominator.bit_length() <= EXACT_BITS
    return (1 - rho) ** dim * rho**power if short else None


def eigenvalues_in(certificate: Certificate, dim: int) -> SpectrumEnclosure:
    weight, estimate = certificate.statement.weight, certificate.statement.estimate
    in_parity, in_sector, found = Counter[Parity](), Counter[int](), []
    for index, e in enumerate(certificate.statement.eigenvalues):
        degree = PARITIES.index(e.parity) if dim == 1 else e.degree
        parity, k = PARITIES[degree % 2], in_sector[degree]
        in_parity[parity] += 1
        in_sector[degree] += 1
        degrees = shared_degrees(estimate, dim, degree, k)
        found.append(
            EigenvalueEnclosure(
                index,
                parity,
                in_parity[parity],
                e.lower,
                e.upper,
                outward(Bounds(Fraction(0), e.upper / e.lower - 1), 2).upper,
                unperturbed_value(weight, estimate, dim, degree, k),
                harmonics(dim, degrees),
                tuple(degrees),
            )
        )
    return SpectrumEnclosure(tuple(found), certificate)
