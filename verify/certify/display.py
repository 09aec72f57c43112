"""What a verdict can trust: the values of `trusted` in the JSON, each with its name in words."""

TRUST = {
    "integers": "exact integer arithmetic",
    "arb": "ball arithmetic (Arb)",
    "sympy": "polynomial arithmetic (sympy)",
    "float": "floating point",
    "coq": "Coq's kernel",
}
