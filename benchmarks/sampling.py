"""Sampled β over 20 seeds, on limit states with several modes, corners and jumps.

The true values are closed forms or one-dimensional integrals. `python benchmarks/sampling.py
[SEEDS [WORD ...]]` runs this benchmark alone, on the cases whose names hold one of the words.
"""

import sys
import time

import numpy as np
from scipy import special, stats

from calib import Variable
from calib.probability.expression import Expression
from calib.probability.limit_state import LimitState, mixing_for
from calib.probability.sampling.confirmed import sample

STANDARD = Variable("normal", 0, std=1)
SCORES = np.linspace(-12, 12, 24001)
MASS = stats.norm.pdf(SCORES) * (SCORES[1] - SCORES[0])


def state(text, rho=0.0, **given):
    """Names that are not given are standard normal; every pair has the correlation rho."""
    g = Expression(text)
    names = sorted(g.names)
    variables = [given.get(name, STANDARD) for name in names]
    mixing = mixing_for(variables, rho + (1 - rho) * np.eye(len(names))) if rho else None
    return LimitState(variables, lambda x, _: g(dict(zip(names, x, strict=True))), mixing)


def tail(beta):
    return special.ndtr(-beta)


def union(*probabilities):
    return -np.expm1(np.log1p(-np.array(probabilities)).sum(0))


def each(pattern, count, separator=", "):
    return separator.join(pattern.format(i=i, unit=10.0 ** (i % 7 - 3)) for i in range(count))


def normal(mean, std):
    return Variable("normal", mean, std=std)


def faults():
    """Each of these once gave a wrong β, or none."""
    yield (
        "two modes in other units",
        state(
            "min(MR - MS, 0.042 - w)", MR=normal(300, 30), MS=normal(150, 15), w=normal(0.02, 0.004)
        ),
        union(tail(150 / np.hypot(30, 15)), tail(5.5)),
    )
    yield (
        "mode at a corner",
        state("min(5.5 - c, max(3 - a, 2*(3 - b)))"),
        union(tail(5.5), tail(3) ** 2),
    )
    yield (
        "mode behind a jump",
        state("R - S - 5*(1 + (T - 4.2)/abs(T - 4.2))", R=normal(10, 1), S=normal(3, 1)),
        tail(7 / 2**0.5) * tail(-4.2) + tail(-3 / 2**0.5) * tail(4.2),
    )
    yield "three equal modes", state("min(4.2 - a, 4.2 - b, 4.2 - c)"), union(*[tail(4.2)] * 3)
    link, pull = Variable("lognormal", 2.204, 0.15), normal(1, 0.05)
    yield (
        "chain of four",
        state("min(a, b, c, d) - S", a=link, b=link, c=link, d=link, S=pull),
        union(*[link.cdf(pull.from_normal(SCORES))] * 4) @ MASS,
    )
    a, b = Variable("lognormal", 2.4, 0.1), Variable("lognormal", 2.4, 0.15)
    load = Variable("gumbel", 1, 0.15)
    yield (
        "redundant pair",
        state("max(a, b) - S", a=a, b=b, S=load),
        (a.cdf(load.from_normal(SCORES)) * b.cdf(load.from_normal(SCORES))) @ MASS,
    )
    r, q = Variable("lognormal", 30, std=3), Variable("gumbel", 10, std=3)
    yield (
        "sometimes absent load",
        state("max(R - Q, w - 0.1)", R=r, Q=q, w=Variable("uniform", 0.5, std=12**-0.5)),
        0.1 * q.sf(r.from_normal(SCORES)) @ MASS,
    )
    yield (
        "nearly sure failure",
        state("R - S", R=normal(1, 0.1), S=normal(1.7, 0.1)),
        tail(-7 / 2**0.5),
    )


def others():
    """More of the same kinds, and harder."""
    for beta in (-6, 0, 1.5, 7):
        yield f"plane at {beta}", state(f"{beta} - (a + b)/sqrt(2)"), tail(beta)
    yield "plateaus", state("if(a > 4.5, -1, if(b < -4.6, -1e6, 1))"), union(tail(4.5), tail(4.6))
    yield (
        "thin band",
        state("min(5.2 - c, if(abs(a - 3.5) < 0.01, -1, 9))"),
        union(tail(5.2), tail(3.49) - tail(3.51)),
    )
    yield (
        "island",
        state("min(5 - c, 1e6*((a - 3)^2 + (b - 3)^2 - 0.25))"),
        union(tail(5), stats.ncx2.cdf(0.25, 2, 18)),
    )
    yield (
        "corner of six",
        state(f"min(5.3 - c, 1e3*max({each('1.5 - x{i}', 6)}))"),
        union(tail(5.3), tail(1.5) ** 6),
    )
    yield (
        "ten correlated modes",
        state(f"min({each('{unit}*(5 - x{i})', 10)})", rho=0.5),
        union(*[tail(5 * 2**0.5 - SCORES).clip(max=1 - 1e-16)] * 10) @ MASS,
    )
    yield (
        "twenty modes, large",
        state(f"min({each('{unit}*(7 - x{i} - y{i})', 20)})"),
        union(*[tail(7 / 2**0.5)] * 20),
    )
    yield (
        "twenty modes at 7.4, large",
        state(f"min({each('{unit}*(10.5 - x{i} - y{i})', 20)})"),
        union(*[tail(10.5 / 2**0.5)] * 20),
    )
    yield (
        "sum of forty and a rival, large",
        state(f"min(38 - {each('x{i}', 39, ' - ')}, 1e-3*(6.2 - y))"),
        union(tail(38 / 39**0.5), tail(6.2)),
    )
    yield "sphere of ten", state(f"50 - {each('x{i}^2', 10, ' - ')}"), stats.chi2.sf(50, 10)


def measure(seeds=20, words=("",)):
    held = []
    for name, problem, probability in (*faults(), *others()):
        if not any(word in name for word in words):
            continue
        truth, start = -special.ndtri(probability), time.process_time()
        results = [sample(problem, seed=seed) for seed in range(seeds)]
        seconds = (time.process_time() - start) / seeds
        good = [result for result in results if result.status == "ok"]
        holds = [result.low <= truth <= result.high for result in good]
        worst = max((abs(result.beta - truth) for result in good), default=np.nan)
        held += holds
        yield (
            f"{name}: β {truth:.3f}, {len(good)} of {seeds} ok, {sum(holds)} intervals hold it,"
            f" off by up to {worst:.4f} (target 0.03), {seconds:.2f} s each",
            bool(worst <= 0.03 and len(good) == seeds),
        )
    share = np.mean(held)
    yield f"{share:.1%} of {len(held)} intervals hold β (target 92 to 98 %)", 0.92 <= share <= 0.98


if __name__ == "__main__":
    for line, _ in measure(*map(int, sys.argv[1:2]), *filter(None, [sys.argv[2:]])):
        print(line, flush=True)
