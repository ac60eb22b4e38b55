"""Seeded random variables and loads, spelled in each way that docs/study-file.md allows."""

YEARS = 10


def between(rng, low, high):
    return round(float(rng.uniform(low, high)), 3)


def one_of(rng, *options):
    return options[rng.integers(len(options))]


def uncertainty(rng):
    return {"mean": between(rng, 0.85, 1.15), "cov": between(rng, 0.05, 0.15)}


def resistance(rng):
    keys = {
        "family": one_of(rng, "lognormal", "lognormal", "normal", "weibull"),
        "cov": between(rng, 0.08, 0.18),
    }
    keys |= one_of(rng, {}, {"bias": between(rng, 1.05, 1.3)}, {"fractile": 0.05})
    return keys | one_of(rng, {}, {"uncertainty": uncertainty(rng)})


def permanent(rng, size):
    keys = {
        "family": one_of(rng, "normal", "lognormal", "uniform"),
        "cov": between(rng, 0.05, 0.15),
    }
    return keys | one_of(
        rng,
        {"mean": size},
        {"mean": size, "nominal": 0.9 * size},
        {"nominal": size, "bias": 1.05},
    )


def variable_load(rng, size, spelling):
    """A load near `size`. `spelling` counts through the ways to give its type and nominal value."""
    kind = ("annual", "lifetime")[spelling % 2]
    families = ("gumbel", "lognormal", "frechet") if kind == "annual" else ("gumbel", "lognormal")
    cov = between(rng, 0.15, 0.3)
    theta = uncertainty(rng)
    spellings = [
        {"mean": size, "std": size * cov},
        {"mean": size, "cov": cov, "nominal": 1.3 * size, "uncertainty": theta},
        {"mean": size, "cov": cov, "bias": 0.8},
        {"nominal": size, "cov": cov, "bias": 0.7, "uncertainty": theta | {"nominal": 1.1}},
        {"mean": size, "cov": cov, "fractile": 0.9},
        {"nominal": size, "cov": cov, "fractile": 0.9, "uncertainty": [theta, {"cov": 0.05}]},
        {"mean": size, "cov": cov, "fractile": 0.9, "fractile_years": 5},
        {"mean": size, "cov": cov, "fractile": 0.98, "fractile_years": 1}
        | {"fractile_with_uncertainty": True, "uncertainty": theta},
        {"mean": size, "cov": cov, "uncertainty": theta | {"fractile": 0.8}},
    ]
    return {"type": kind, "family": one_of(rng, *families)} | spellings[spelling % len(spellings)]
