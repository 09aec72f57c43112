"""The trusted checker: integers and fractions only, and nothing but the standard library.

Read it in this order: verdicts, numbers, interval, series, poles, surds, spectrum, crossings,
certificate. The bounds are derived in docs/mathematics.md. Throughout, as in the paper,
x = rho^2 and c_k = binomial(2k, k) / 4^k.
"""
