"""Checks that rest on an identity or on a quadrature."""

from verify.certify.identities import QUADRATURE_WEIGHTS, evidence_of
from verify.exact.numbers import show
from verify.paper.compare import Unsupported
from verify.paper.model import Evidence, Finding
from verify.paper.sources import Check, Sources, spot_check


def identity(name: str, uncertified: str = "") -> Check:
    """For an identity that has no certificate, `uncertified` is the kind of evidence it gives."""

    def run(sources: Sources) -> Finding:
        if uncertified:
            from verify.symbolic.catalogue import IDENTITIES
            from verify.symbolic.identity import prove_identity

            return Finding(prove_identity(IDENTITIES[name]).words)
        certificate = sources.certificate(f"identity-{name}", "identity", name=name)
        return Finding(sources.outcome(certificate).words)

    evidence = Evidence(uncertified or evidence_of(name))
    return Check(f"identity: {name.replace('_', ' ')}", evidence, "sympy", run)


@spot_check(
    "the overlaps with n <= 20 equal their integrals to 40 digits, at rho = 0.2, 0.5, 0.9", "arb"
)
def overlap_quadrature(sources: Sources) -> None:
    for rho in QUADRATURE_WEIGHTS:
        claim = sources.certificate(f"quadrature-{show(rho)}", "quadrature", rho=rho).statement
        if claim.largest < 20 or claim.digits < 40:
            raise Unsupported(f"the quadrature at rho = {show(rho)} has too few overlaps or digits")
