"""What `verify.poles` prints, for each of its four tasks."""

from collections.abc import Sequence
from typing import Any

from verify.certify.batch import PoleRun
from verify.certify.poles import Judgement, PoleEnclosure
from verify.certify.rate import RATE_LEMMAS, Approach, Limit
from verify.certify.rounding import has_digits, round_down
from verify.console.output import Answer, Table, basis, trust_keys, wrapped
from verify.exact.bhep import SECTOR_LEMMAS
from verify.exact.certificate import Certificate
from verify.exact.numbers import Bounds, show
from verify.exact.poles import LAMBERT_IDENTITY, POLE_LEMMAS
from verify.exact.series import Cut
from verify.exact.verdicts import Verdict
from verify.paper.model import worst
from verify.paper.printed import PAPER_TERMS


def trust_in(dim: int) -> dict[str, Any]:
    trust = trust_keys("integers", POLE_LEMMAS if dim == 1 else SECTOR_LEMMAS)
    return trust if dim == 1 else trust | {"dim": dim}


def closing(dim: int) -> list[str]:
    meaning = (
        f"in dimension {dim}, with the variance estimated, rho_j is the one weight at which a "
        f"radial eigenvalue equals the pole (1 - rho)^{dim} rho^(2j)"
    )
    return wrapped(meaning) * (dim > 1) + basis("integers", trust_in(dim)["relies_on"])


def cut_words(cut: Cut) -> str:
    closed = "" if cut.method in ("lambert", "series") else f" and M = {cut.split} closed forms"
    return f"method {cut.method}, N = {cut.terms} terms{closed}, {cut.bits} bits"


def weight_result(rho: PoleEnclosure) -> dict[str, Any]:
    witness = rho.witness
    result = {"name": f"rho_{rho.j}", "j": rho.j, "lower": rho.lower, "upper": rho.upper}
    result |= {"beta": rho.beta, "eigenvalue": rho.eigenvalue}
    if rho.dim > 1:
        return {**result, **vars(witness), **trust_in(rho.dim)}
    ends = {**vars(witness.cut), "at_lower": witness.at_lower, "at_upper": witness.at_upper}
    return result | ends | {"tail_bound": witness.tail.upper, **trust_in(1)}


def weight_text(rho: PoleEnclosure) -> list[str]:
    j, witness = rho.j, rho.witness
    text = [
        *wrapped(f"{show(rho.lower)} < rho_{j} < {show(rho.upper)}", label="holds: "),
        *wrapped(str(rho.beta), 2, f"beta_{j} ".ljust(12)),
        *wrapped(str(rho.eigenvalue), 2, "eigenvalue  "),
    ]
    if rho.dim > 1:
        return text
    summed = f"{'E' if witness.cut.method == 'series' else 'H'}_{j}"
    text.append(f"  because     H_{j} changes sign between the two ends, and rho_{j} is its zero")
    for end, values in (("lower", witness.at_lower), ("upper", witness.at_upper)):
        text += wrapped(f"H_{j} in {values.H}, E_{j} in {values.E}", 2, f"at {end}    ")
    tail = f"tail of {summed} at most {show(witness.tail.upper)}"
    return text + wrapped(f"{cut_words(witness.cut)}; {tail}", 2, "sum         ")


def enclosures(found: PoleRun, printed: dict[int, Judgement]) -> Answer:
    """`printed` has the verdicts on the paper's own enclosures, from the paper's own sums."""
    weights, order = found.poles, Verdict.HOLDS if found.increasing else Verdict.UNDECIDED
    results, text = [weight_result(rho) for rho in weights], list[str | Table]()
    if len(weights) == 1:
        text += weight_text(weights[0])
    else:
        shown = "prove" if found.increasing else "need more --digits to prove"
        text.append(f"{order}: these {len(weights)} enclosures {shown} a strictly increasing order")
        text.append(Table(["j", "lower", "upper"], [[w.j, w.lower, w.upper] for w in weights]))
    for rho, result in zip(weights, results, strict=True):
        if paper := printed.get(rho.j):
            ends, terms = Bounds(paper.claim.lower, paper.claim.upper), PAPER_TERMS[rho.j]
            result["paper"] = {**vars(ends), "terms": terms, "verdict": paper.verdict}
            words = f"the paper's ({show(ends.lower)}, {show(ends.upper)}) for rho_{rho.j}"
            text += wrapped(f"{words} {paper.verdict}, using its {terms} terms", 2)
    if found.kept:
        text.append(f"certificates in the folder, checked again and kept: {len(found.kept)}")
    if found.replaced:
        which = ", ".join(map(str, found.replaced))
        text += wrapped(f"replaced the files for j = {which}, which did not prove what was asked")
    extra = {"increasing": found.increasing, "kept": found.kept, "replaced": found.replaced}
    verdict = worst([order, *(paper.verdict for paper in printed.values())])
    return Answer(verdict, results, [*text, *closing(weights[0].dim)], extra)


def claim(judgement: Judgement, dim: int = 1) -> Answer:
    stated = judgement.claim
    if judgement.proof:
        result, text = weight_result(judgement.proof), weight_text(judgement.proof)
        if judgement.proof.lower != stated.lower:
            text += wrapped(f"so the claim holds too, with lower end {show(stated.lower)}", 2)
    else:
        # The ends are not an enclosure, so they do not get the keys that enclosures have.
        result = {"name": f"rho_{stated.j}", "j": stated.j, "message": judgement.reason}
        result |= trust_in(dim)
        words = f"the claim {show(stated.lower)} < rho_{stated.j} < {show(stated.upper)}"
        text = wrapped(words, label=f"{judgement.verdict}: ") + wrapped(judgement.reason, 2)
    result |= {"verdict": judgement.verdict, "claim": Bounds(stated.lower, stated.upper)}
    return Answer(judgement.verdict, [result], [*text, *closing(dim)])


def point(certificate: Certificate, digits: int | None) -> Answer:
    stated, cut = certificate.statement, certificate.witness
    values = {f"E_{stated.j}": stated.values.E, f"H_{stated.j}": stated.values.H}
    enough = digits is None or all(has_digits(bounds, digits) for bounds in values.values())
    verdict = Verdict.HOLDS if enough else Verdict.UNDECIDED
    text = wrapped(f"at rho = {show(stated.rho)}", label=f"{verdict}: ")
    for name, bounds in values.items():
        text += wrapped(str(bounds), 2, f"{name} in ")
    text.append(f"  {cut_words(cut)}")
    if not enough:
        text.append(f"  these bounds are true, but {digits} digits need more --terms")
    shared = vars(cut) | trust_keys("integers", [LAMBERT_IDENTITY])
    results = [{"name": name, **vars(bounds), **shared} for name, bounds in values.items()]
    return Answer(verdict, results, [*text, *basis("integers", [LAMBERT_IDENTITY])])


def eight_digits(bounds: Bounds) -> str:
    size = round_down(min(abs(bounds.lower), abs(bounds.upper)), 8)
    return show(size if bounds.lower > 0 else -size)


def limit(found: Limit, approaches: Sequence[Approach]) -> Answer:
    ends = Bounds(found.lower, found.upper)
    trust = trust_keys("arb", RATE_LEMMAS)
    results = [
        {"name": "limit", **vars(ends), **trust},
        {"name": "eigenvalue_limit", **vars(found.eigenvalue), **trust},
    ]
    headers = ["j (1 - rho_j)", "j (1 - rho_j) rho_j^(2j)", "d = 1 / (1 - rho_j) - j / L"]
    rows = [
        [str(a.j), *(eight_digits(part) for part in (a.gap, a.eigenvalue, a.excess, a.remainder))]
        for a in approaches
    ]
    text: list[str | Table] = [
        "holds: as j grows,",
        *wrapped(f"j (1 - rho_j) tends to L in {ends}", 2),
        *wrapped(f"j (1 - rho_j) rho_j^(2j) tends to L exp(-2L) in {found.eigenvalue}", 2),
        "  1 / (1 - rho_j) = j / L + c + O(1 / j), where",
        *wrapped(f"c = 1/2 + 1 / (4 L) is in {found.next_term}", 2),
        "from certified rho_j, truncated to 8 digits:",
        Table(["j", *headers, "j (d - c)"], rows),
        *basis("arb", RATE_LEMMAS),
    ]
    extra = {"comparison": approaches, "next_term": found.next_term}
    return Answer(Verdict.HOLDS, results, text, extra)
