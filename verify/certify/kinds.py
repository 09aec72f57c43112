"""Every kind of certificate: its rule, the arithmetic that the rule uses, and its cost."""

from dataclasses import dataclass
from textwrap import shorten

from verify.certify import identities, law, rate
from verify.certify.arguments import dimension
from verify.certify.subdivision import Subdivision, prove_subdivision, subdivision_seconds
from verify.certify.summation import LATER_METHODS
from verify.certify.work import MAX_WORK, afford
from verify.exact import certificate as exact
from verify.exact.certificate import Certificate, Rule
from verify.exact.crossings import Crossing, Uniqueness
from verify.exact.series import Cut
from verify.exact.surds import NoWitness
from verify.exact.verdicts import Disagreement, Proved, Refuted, Undecided, Verdict
from verify.finders.costs import SECONDS

# These rules need Arb or sympy.
DERIVED_AGAIN = {
    "identity": Rule(identities.NamedIdentity, NoWitness, identities.prove_named),
    "quadrature": Rule(identities.Quadrature, NoWitness, identities.prove_quadrature),
    "quantile": Rule(law.Quantile, law.Accuracy, law.prove_quantile),
    "p_value": Rule(law.PValue, law.Accuracy, law.prove_p_value),
    "bhep_quantile": Rule(law.BhepQuantile, law.Accuracy, law.prove_quantile),
    "bhep_p_value": Rule(law.BhepPValue, law.Accuracy, law.prove_p_value),
    "limit": Rule(rate.Limit, law.Accuracy, rate.prove_limit),
}
RULES = {**exact.RULES, **DERIVED_AGAIN}
ONE_DIMENSION = {kind: rule for kind, rule in RULES.items() if not kind.startswith("bhep_")}
FORMATS = {
    1: ONE_DIMENSION | {"unique_crossing": Rule(Crossing, Subdivision, prove_subdivision)},
    2: RULES,
}


def least_format(certificate: Certificate) -> int:
    """The earliest file format that can hold this certificate. It is written in that one."""
    witness = certificate.witness
    parts = (witness, *vars(witness).values())
    new_sum = any(isinstance(part, Cut) and part.method in LATER_METHODS for part in parts)
    later = new_sum or isinstance(witness, Uniqueness) or certificate.kind not in ONE_DIMENSION
    return 2 if later else 1


def trusted(kind: str) -> str:
    return "integers" if kind in exact.RULES else "sympy" if kind == "identity" else "arb"


def prove(certificate: Certificate, max_work: float = MAX_WORK) -> Proved:
    """Apply the certificate's rule, which raises unless it proves the statement."""
    kind, statement, witness = certificate.kind, certificate.statement, certificate.witness
    if kind not in SECONDS:  # a quantile or p-value, whose rule applies the budget to each integral
        return RULES[kind].prove(statement, witness, max_work)
    dimension(getattr(statement, "dim", 1))
    in_pieces = isinstance(witness, Subdivision)
    afford((subdivision_seconds if in_pieces else SECONDS[kind])(statement, witness), max_work)
    return (prove_subdivision if in_pieces else RULES[kind].prove)(statement, witness)


@dataclass(frozen=True)
class Outcome:
    """The verdict on a certificate. `words` is the statement proved, or else the reason why not.

    For a quantile or p-value, `routes` names the methods that each proved the whole statement. If
    only one did, `caution` says how many digits the other confirmed.
    """

    verdict: Verdict
    words: str
    trusted: str
    relies_on: tuple[str, ...] = ()
    routes: tuple[str, ...] = ()
    caution: str = ""

    def __repr__(self) -> str:
        return f"Outcome({self.verdict}: {shorten(self.words, 160, placeholder=' ...')})"


def judge(certificate: Certificate, max_work: float = MAX_WORK) -> Outcome:
    """Give the verdict on a certificate. It fails if its statement is false, or is not proved.

    The verdict is undecided only if this program contradicts itself, which is not the file's fault.
    """
    basis = trusted(certificate.kind)
    try:
        proved = prove(certificate, max_work)
    except Refuted as reason:
        return Outcome(Verdict.FAILS, f"the statement is false: {reason}", basis)
    except Disagreement as reason:
        return Outcome(Verdict.UNDECIDED, str(reason), basis)
    except Undecided as reason:
        words = f"the certificate does not prove its statement, which may yet be true: {reason}"
        return Outcome(Verdict.FAILS, words, basis)
    return Outcome(Verdict.HOLDS, trusted=basis, **vars(proved))
