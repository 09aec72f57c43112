"""Certificates that name an identity or a quadrature, and the rules that derive them again."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from fractions import Fraction
from typing import Any, Literal, get_args

from verify.exact.certificate import Certificate
from verify.exact.numbers import Printable, show
from verify.exact.surds import NoWitness
from verify.exact.verdicts import Proved, Refused, require
from verify.finders.plans import quadrature_bits

QUADRATURE_WEIGHTS = (Fraction(1, 5), Fraction(1, 2), Fraction(9, 10))

# Listed here, as part of the file format, so that a file can be read without sympy.
Name = Literal[
    "weights", "kernel_constants", "u_and_v", "canonical_kernel", "scaling", "centring",
    "covariance_mean", "covariance_variance", "covariance_both", "score_images", "arcones",
    "integration_by_parts", "gaussian_trace", "jacobian", "eighth_moment", "hermite_basis",
    "overlaps", "affine_relation", "location_score", "odd_equivalence", "parseval", "secular_gram",
    "traces", "limit_mean", "derivative_norm", "even_moments", "moment", "lambert", "first_series",
    "even_determinant", "pole_criterion", "eigenfunction",
]  # fmt: skip
NAMES: tuple[str, ...] = (*get_args(Name), "quadrature")


@dataclass(frozen=True)
class NamedIdentity:
    name: Name


@dataclass(frozen=True, repr=False)
class Quadrature(Printable):
    """At rho, each overlap with n <= largest agrees with its integral to these digits."""

    rho: Fraction
    largest: int
    digits: int


def prove_named(claim: NamedIdentity, _: NoWitness) -> Proved:
    from verify.symbolic.catalogue import IDENTITIES
    from verify.symbolic.identity import prove_identity

    return prove_identity(IDENTITIES[claim.name])


def prove_quadrature(claim: Quadrature, _: NoWitness) -> Proved:
    from verify.balls.hermite import confirm_overlaps

    require(0 < claim.rho < 1, "rho must lie strictly between 0 and 1")
    require(claim.digits > 0, "a quadrature needs at least one digit")
    bits = quadrature_bits(claim.rho, claim.largest, claim.digits)
    confirm_overlaps(claim.rho, claim.largest, claim.digits, bits)
    return Proved(
        f"at rho = {show(claim.rho)}, every overlap a_(n,k) with n <= {claim.largest} agrees with "
        f"its defining integral to {claim.digits} digits",
        ("Cramer's inequality for Hermite polynomials",),
    )


def evidence_of(name: str) -> str:
    """Whether this is proved for all parameters, or only checked in some cases.

    "jacobian" is checked on particular samples, and "gaussian_trace" only for Gaussian weights.
    """
    return "proof" if name in set(get_args(Name)) - {"jacobian", "gaussian_trace"} else "instances"


def certificates_for(names: Iterable[str] | None, digits: int = 40) -> dict[str, Certificate]:
    """The certificates for some of NAMES, or for all. The quadrature has one for each weight."""
    chosen: dict[str, Certificate] = {}
    for name in NAMES if names is None else [names] if isinstance(names, str) else names:
        key: Any = name.lower().replace("-", "_")
        if key == "quadrature":
            claims = {f"{key}-{show(r)}": Quadrature(r, 20, digits) for r in QUADRATURE_WEIGHTS}
            chosen |= {name: Certificate(key, claim, NoWitness()) for name, claim in claims.items()}
        elif key in NAMES:
            chosen[key] = Certificate("identity", NamedIdentity(key), NoWitness())
        else:
            near = " or ".join(get_close_matches(key, NAMES, cutoff=0.5)) or "one that --help lists"
            raise Refused(f"no identity is named {name[:40]!a}: try {near}")
    require(bool(chosen), "the list of identities is empty: there is nothing to check")
    return chosen


def file_stem(name: str) -> str:
    return f"identity-{name}" if name in NAMES else name
