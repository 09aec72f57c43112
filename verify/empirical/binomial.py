"""Clopper and Pearson's confidence interval for a probability, from a count of successes."""

import math

import numpy as np

CONFIDENCE = 0.99


def upper_end(hits: int, trials: int) -> float:
    """The p at which at most `hits` successes have probability (1 - CONFIDENCE) / 2."""
    if hits == trials:
        return 1.0
    # For p above hits / trials, the terms more than ten standard deviations down add nothing.
    window = 60 + 10 * math.isqrt(min(hits, trials - hits))
    k = np.arange(hits, max(0, hits - window), -1)
    choose = math.lgamma(trials + 1) - math.lgamma(hits + 1) - math.lgamma(trials - hits + 1)
    low, high = hits / trials, 1.0
    while low < (p := (low + high) / 2) < high:
        last = math.exp(choose + hits * math.log(p) + (trials - hits) * math.log1p(-p))
        tail = last * (1 + np.cumprod(k / (trials - k + 1) * ((1 - p) / p)).sum())
        low, high = (p, high) if tail > (1 - CONFIDENCE) / 2 else (low, p)
    return high


def confidence_interval(hits: int, trials: int) -> tuple[float, float]:
    return 1 - upper_end(trials - hits, trials), upper_end(hits, trials)
