"""What an identity is, and how one is judged."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import sympy as sp

from verify.exact.verdicts import Proved, Refuted, Undecided
from verify.symbolic.algebra import Expr, counterexample, is_positive, is_zero


@dataclass(frozen=True)
class Equation:
    """`derived` comes from the definitions, and `claimed` is the formula under test."""

    subject: str
    derived: Expr
    claimed: Expr
    positive: bool = False  # whether the value is also claimed to be positive


@dataclass(frozen=True)
class Identity:
    words: str
    equations: Callable[[], Iterable[Equation]]
    relies_on: tuple[str, ...] = ()


def identity(words: str, *relies_on: str) -> Callable[[Callable[[], Iterable[Equation]]], Identity]:
    """Turn a function that yields equations into the identity of the same name."""
    return lambda equations: Identity(words, equations, relies_on)


def prove_equation(equation: Equation) -> None:
    claimed = sp.S.One * equation.claimed
    if claimed.has(sp.Float) or (sp.S.One * equation.derived).has(sp.Float):
        raise Undecided(f"the formula for {equation.subject} has a float: write it as a fraction")
    difference = equation.derived - claimed
    try:
        if is_zero(difference) and (not equation.positive or is_positive(claimed)):
            return
    except Undecided:
        pass  # with no normal form for all parameters, there may still be one at a point
    if (point := counterexample(difference)) is not None:
        where = ", ".join(f"{symbol} = {value}" for symbol, value in point.items())
        raise Refuted(f"the formula for {equation.subject} is false" + (where and f" at {where}"))
    raise Undecided(f"the formula for {equation.subject} could not be decided")


def prove_identity(identity: Identity) -> Proved:
    equations = list(identity.equations())
    if not equations:
        raise Undecided("the identity has no equations")
    for equation in equations:
        prove_equation(equation)
    return Proved(identity.words, identity.relies_on)
