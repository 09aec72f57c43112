"""Audit a paper on the Epps-Pulley test of normality by machine, and use that test on your data.

The paper is Gkoumas, Papadatos and Trevezas, "Hermite Spectra and Kernel Factorization for
Gaussian-Weighted Tests of Normality". Call `help()` on any of these functions:

    test your data      normality_test, epps_pulley
    audit the paper     audit_paper, prove_identities
    the limit law       enclose_spectrum, enclose_quantile, enclose_p_value
    special weights     enclose_pole, enclose_poles, judge_claim, enclose_at, enclose_limit,
                        enclose_crossing
    certificates        check_file, check_certificate
    proofs in Coq       prove_theorems, prove_files, prove_certificates, theorem_names

A function is loaded when it is first used, so `import verify` loads no numerical library.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from verify.exact.numbers import Bounds
from verify.exact.verdicts import Refused, Refuted, Undecided, Verdict

__version__ = "1.2.0"

_FUNCTIONS = {
    "sample": ("normality_test", "epps_pulley"),
    "paper.audit": ("audit_paper",),
    "identities": ("prove_identities",),
    "spectrum": ("enclose_spectrum",),
    "calibration": ("enclose_quantile", "enclose_p_value"),
    "poles": ("enclose_pole", "enclose_poles", "judge_claim", "enclose_at", "enclose_limit"),
    "crossings": ("enclose_crossing",),
    "check": ("check_file", "check_certificate"),
    "formal": ("prove_theorems", "prove_files", "prove_certificates", "theorem_names"),
}
_MODULES = {name: module for module, names in _FUNCTIONS.items() for name in names}

if TYPE_CHECKING:
    from verify.calibration import enclose_p_value as enclose_p_value
    from verify.calibration import enclose_quantile as enclose_quantile
    from verify.check import check_certificate as check_certificate
    from verify.check import check_file as check_file
    from verify.crossings import enclose_crossing as enclose_crossing
    from verify.formal import prove_certificates as prove_certificates
    from verify.formal import prove_files as prove_files
    from verify.formal import prove_theorems as prove_theorems
    from verify.formal import theorem_names as theorem_names
    from verify.identities import prove_identities as prove_identities
    from verify.paper.audit import audit_paper as audit_paper
    from verify.poles import enclose_at as enclose_at
    from verify.poles import enclose_limit as enclose_limit
    from verify.poles import enclose_pole as enclose_pole
    from verify.poles import enclose_poles as enclose_poles
    from verify.poles import judge_claim as judge_claim
    from verify.sample import epps_pulley as epps_pulley
    from verify.sample import normality_test as normality_test
    from verify.spectrum import enclose_spectrum as enclose_spectrum
else:

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module 'verify' has no attribute {name!r}")
        globals()[name] = getattr(import_module(f"verify.{_MODULES[name]}"), name)
        return globals()[name]


__all__ = ["Bounds", "Refused", "Refuted", "Undecided", "Verdict"]
__all__ += list(_MODULES)


def __dir__() -> list[str]:
    return sorted([*__all__, "__version__"])
