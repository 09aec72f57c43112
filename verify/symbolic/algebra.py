"""A normal form that decides our identities by polynomial arithmetic, with 0 < rho < 1 explicit.

An expression becomes a sum of terms, each a rational function times a product of atoms raised to
powers. An atom is -1, a prime, an irreducible polynomial proved positive, a factorial, or an
exponential. Every step is an identity, so a form with no terms proves that the expression is zero.
`simplify`, `equals` and `integrate` are not used: they guess, sample, or have returned wrong signs.
"""

from collections.abc import Collection, Iterable, Iterator
from functools import cache
from itertools import product
from typing import Any

import sympy as sp
from sympy.core.assumptions import check_assumptions
from sympy.polys.fields import field

from verify.exact.verdicts import Undecided

Expr = Any
Key = frozenset[tuple[Any, Any]]  # (atom, exponent); the atom of exp(c * term) is the term's key
Form = dict[Key, Any]

rho = sp.Symbol("rho", positive=True)  # and below 1: see `polynomial_sign`
x, beta = rho**2, sp.sqrt(rho) / (1 - rho)
s, t, u, v, w, z = sp.symbols("s t u v w z", real=True)
j, k, m = sp.symbols("j k m", integer=True, nonnegative=True)
PLAIN: Key = frozenset()


@cache
def polynomial_sign(polynomial: Expr) -> int:
    """The polynomial's sign on the whole domain, or 0 if that is not known.

    It is read from the coefficients after substituting rho = u / (1 + u).
    """
    u = sp.Dummy("u", positive=True)
    cleared = polynomial.subs(rho, u / (1 + u)) * (1 + u) ** sp.degree(polynomial, rho)
    terms = sp.Add.make_args(sp.expand(sp.cancel(cleared)))
    for sign in (1, -1):
        signed = [sign * term for term in terms]
        if all(term.is_nonnegative for term in signed) and any(t.is_positive for t in signed):
            return sign
    return 0


def summed(pairs: Iterable[tuple[Any, Any]]) -> dict[Any, Any]:
    """The sum of the values given for each key."""
    total: dict[Any, Any] = {}
    for key, value in pairs:
        total[key] = total[key] + value if key in total else value
    return total


class Algebra:
    """Normal forms of expressions in the given symbols."""

    def __init__(self, symbols: Collection[Expr]) -> None:
        if not all(symbol.is_real for symbol in symbols):
            raise Undecided("every symbol must be declared real")
        self.field = field([sp.pi, *sorted(symbols, key=str)], sp.QQ)[0]
        self.one: Form = {PLAIN: self.field.one}
        # Each operation on rational functions takes a gcd, and the same pieces come up again.
        self.fraction = cache(self._fraction)
        self.factors = cache(lambda coefficient: tuple(self._factors(coefficient)))
        self.split = cache(self._split)

    def _split(self, atom: Expr, exponent: Any) -> tuple[Any, Any]:
        """atom^exponent as a rational function, and the exponent that is left."""
        constant, rest = exponent.as_expr().expand().as_coeff_Add()
        if atom == -1:
            rest = sum(slope % 2 * symbol for symbol, slope in rest.as_coefficients_dict().items())
        return self.field(atom) ** int(sp.floor(constant)), self.field(constant % 1 + rest)

    def term(self, coefficient: Any, powers: Iterable[tuple[Any, Any]]) -> Form:
        """Merge equal atoms, and move the whole part of each exponent into the coefficient."""
        merged = summed(powers)
        for atom, exponent in merged.items():
            if not isinstance(atom, frozenset | sp.factorial):
                whole, merged[atom] = self.split(atom, exponent)
                if whole != 1:  # skipping a factor 1 saves a gcd
                    coefficient *= whole
        return {frozenset(p for p in merged.items() if p[1]): coefficient} if coefficient else {}

    def add(self, forms: Iterable[Form]) -> Form:
        total = summed(pair for form in forms for pair in form.items())
        return {key: coefficient for key, coefficient in total.items() if coefficient}

    def multiply(self, left: Form, right: Form) -> Form:
        if self.one in (left, right):
            return right if left == self.one else left
        return self.add(
            self.term(a * b, [*first, *second])
            for (first, a), (second, b) in product(left.items(), right.items())
        )

    def _factors(self, coefficient: Any) -> Iterator[tuple[Expr, int]]:
        """A nonzero rational function as powers of -1, primes and positive polynomials."""
        for polynomial, side in ((coefficient.numer, 1), (coefficient.denom, -1)):
            content, irreducibles = polynomial.factor_list()
            for prime, count in sp.factorrat(sp.QQ.to_sympy(content)).items():
                yield sp.Integer(prime), side * count
            for irreducible, count in irreducibles:
                sign = polynomial_sign(irreducible.as_expr())
                if sign == 0:
                    raise Undecided(f"the sign of {irreducible.as_expr()} is not known")
                yield sign * irreducible.as_expr(), side * count
                if sign == -1:
                    yield sp.Integer(-1), count

    def power(self, base: Form, exponent: Expr) -> Form:
        """A power of a single term, which must be positive unless the exponent is whole."""
        if len(base) != 1:
            raise Undecided("a power of a sum, or of zero, has no normal form")
        ((key, coefficient),) = base.items()
        if exponent.atoms(sp.Function) or not all(p.exp.is_Integer for p in exponent.atoms(sp.Pow)):
            raise Undecided(f"the exponent {exponent} is not a rational function")
        scale = self.field(exponent)
        if exponent.is_Integer:
            return self.term(coefficient ** int(exponent), [(a, e * scale) for a, e in key])
        if not (exponent.is_integer or self.is_positive(base)):
            raise Undecided("a root of a term that may not be positive has no normal form")
        factors = list(self.factors(coefficient))
        negative = sum(count for atom, count in factors if atom == -1) % 2
        powers = [*key, *(pair for pair in factors if pair[0] != -1), (sp.Integer(-1), negative)]
        return self.term(self.field.one, [(atom, count * scale) for atom, count in powers])

    def is_positive(self, form: Form) -> bool:
        def real(key: Key) -> bool:
            return all(real(a) if isinstance(a, frozenset) else a != -1 for a, _ in key)

        if len(form) != 1:
            return False
        ((key, coefficient),) = form.items()
        return real(key) and sum(n for atom, n in self.factors(coefficient) if atom == -1) % 2 == 0

    def _fraction(self, expr: Expr) -> tuple[Form, Form]:
        """Normal forms of a numerator and a denominator of the expression."""
        if expr.is_Add or expr.is_Mul:
            top, bottom = self.fraction(expr.args[0])
            for above, below in map(self.fraction, expr.args[1:]):
                if expr.is_Mul:
                    top = self.multiply(top, above)
                else:
                    top = self.add([self.multiply(top, below), self.multiply(above, bottom)])
                bottom = self.multiply(bottom, below)
            return top, bottom
        if expr.is_Pow and expr.exp.is_Integer:
            above, below = self.fraction(expr.base)[:: 1 if expr.exp > 0 else -1]
            if len(below) <= 1:
                above, below = self.multiply(above, self.power(below, sp.Integer(-1))), self.one
            top = bottom = self.one
            for _ in range(abs(int(expr.exp))):
                top, bottom = self.multiply(top, above), self.multiply(bottom, below)
            return top, bottom
        return self.leaf(expr), self.one

    def leaf(self, expr: Expr) -> Form:
        one = self.field.one
        if expr.is_Rational or expr.is_Symbol or expr is sp.pi:
            return self.term(self.field(expr), [])
        if expr is sp.I:
            return self.term(one, [(sp.Integer(-1), one / 2)])
        if expr is sp.E or isinstance(expr, sp.exp):
            argument = expr.as_base_exp()[1]
            if argument.has(sp.pi, sp.exp, sp.E):  # such exponentials have hidden relations
                raise Undecided(f"{expr} has no normal form")
            return self.term(one, self.form(argument).items())
        if expr.is_Pow:
            return self.power(self.form(expr.base), expr.exp)
        if isinstance(expr, sp.factorial):
            shift, rest = expr.args[0].as_coeff_Add()
            if shift.is_Integer and shift >= 0 and rest.is_integer and rest.is_nonnegative:
                rising = sp.prod([rest + i for i in range(1, int(shift) + 1)])
                return self.term(self.field(rising), [(sp.factorial(rest), one)])
        raise Undecided(f"{expr} has no normal form")

    def form(self, expr: Expr) -> Form:
        top, bottom = self.fraction(expr)
        return self.multiply(top, self.power(bottom, sp.Integer(-1)))


algebra_in = cache(Algebra)


def algebra_of(expr: Expr) -> Algebra:
    return algebra_in(frozenset(expr.free_symbols))


def term_of(key: Key, coefficient: Any) -> tuple[Expr, Expr]:
    """A term of a normal form as factor * exp(exponent). `leaf` allows no nested exponentials."""
    factor = sp.Mul(*(a ** e.as_expr() for a, e in key if not isinstance(a, frozenset)))
    exponent = sp.Add(*(term_of(a, e)[0] for a, e in key if isinstance(a, frozenset)))
    return coefficient.as_expr() * factor, exponent


def terms_of(expr: Expr) -> list[tuple[Expr, Expr]]:
    """The expression as a sum of factor * exp(exponent), given as pairs."""
    return [term_of(*term) for term in algebra_of(expr).form(expr).items()]


def is_positive(expr: Expr) -> bool:
    """True only if the expression is proved positive on the whole domain."""
    algebra = algebra_of(expr)
    return algebra.is_positive(algebra.form(expr))


def is_zero(expr: Expr) -> bool:
    """True only if the expression is proved zero wherever it is defined."""
    top, bottom = algebra_of(expr).fraction(expr)
    return bool(bottom) and not top


def counterexample(expr: Expr) -> dict[Expr, Expr] | None:
    """Rational values at which the expression is proved nonzero, if a few tries find some.

    At rational values, the terms of a normal form are linearly independent over the rationals if pi
    does not appear. That follows from the theorems of Besicovitch and of Lindemann and Weierstrass.
    """
    symbols = sorted(expr.free_symbols, key=str)
    for start in (2, 3, 5):
        point = {
            symbol: sp.Integer(n) if symbol.is_integer else sp.Rational(2, 2 * n + 1)
            for n, symbol in enumerate(symbols, start)
        }
        if not all(check_assumptions(value, against=symbol) for symbol, value in point.items()):
            continue
        try:
            top, bottom = algebra_in(frozenset()).fraction(expr.xreplace(point))
        except Undecided:
            continue
        has_pi = any(part.has(sp.pi) for term in top.items() for part in term_of(*term))
        if top and bottom and not has_pi:
            return point
    return None
