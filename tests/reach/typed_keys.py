"""Studies that, with the examples in config/, set every key in every block that has it."""

import yaml


def keys(text):
    return yaml.safe_load(f"{{{text}}}")


COMMON = keys("format: 1, title: T, authors: A, notes: N, language: ja, templates: {folder: own}")
RECORD = keys("file: wind.csv, column: peak")
TESTS = keys("file: tests.csv, measured: measured, predicted: predicted")

#: The ways to give a variable. Each is tried in every block that is a variable.
STATISTICS = [
    keys("family: gev, location: 1, scale: 0.05, shape: -0.1"),
    keys("family: lognormal, mean: 1, std: 0.1, lower: 0.2"),
    keys("family: lognormal, mean: 1, cov: 0.1, zero_share: 1.0e-6"),
    {"family": "gumbel", "record": RECORD},
]
NOMINALS = [
    keys("family: lognormal, cov: 0.1, nominal: 1, bias: 1.1"),
    keys("family: lognormal, mean: 1, cov: 0.1, fractile: 0.5"),
]
TESTED = {"tests": TESTS}
TERM = NOMINALS[1] | keys("fractile_with_uncertainty: true, uncertainty: {cov: 0.05}")

LAYOUT = keys(
    "file: two.zip, inner_file: a.txt, encoding: cp1251, separator: semicolon, decimal: comma,"
    " header_line: 2, data_line: 4, where: {kind: 'on'}, missing: 77, not_missing: 99.9"
)
SHEET = keys("file: book.xlsx, sheet: data")
TABLE_FILES = [
    LAYOUT | keys("flag_column: flag, good_flags: G, conventions: false"),
    LAYOUT | keys("flag_column: flag, bad_flags: B"),
    SHEET,
]
RECORDS = [
    *TABLE_FILES,
    SHEET | keys("power: 2, scale: 0.6, fit: likelihood, seed: 2"),
    keys("file: yearless.csv, annual: true, zeros: share"),
    keys(
        "file: monthly.csv, maxima: true, year_starts: 7, coverage: 0.8, include_marked: true,"
        " means_zero: '--', year_column: day, date_format: DD.MM.YYYY, station: A"
    ),
]

PLAIN = keys("family: lognormal, mean: 1, cov: 0.1")
SNOW = keys("name: snow, type: annual, family: gumbel, mean: 1, cov: 0.3")
FIVE_YEARS = keys("type: maximum, period_years: 5")
TIMED = [
    FIVE_YEARS | keys("fractile: 0.98, fractile_years: 1, duration_years: 1"),
    keys("duration_days: 7, favourable: false, companion: {family: gumbel, mean: 0.3, cov: 0.3}"),
    keys("trend: 1 + 0.002 * t"),
]


def factors(resistance=PLAIN, load=PLAIN, **more):
    aim = {} if resistance.keys() & {"mean", "location", "nominal"} else {"beta_target": 3}
    loads = [{"name": "snow", "type": "annual"} | load]
    return (
        {"kind": "factors", "methods": "exact", "resistance": resistance, "loads": loads}
        | aim
        | more
    )


def expression(variable=PLAIN, **more):
    variables = [{"name": "R"} | PLAIN, {"name": "S", "annual": True} | variable]
    state = {"g": "z * R - S", "size": "z"}
    return (
        keys("kind: factors, beta_target: 3")
        | {"variables": variables, "limit_state": state}
        | more
    )


def code(resistance=PLAIN, load=PLAIN, permanent=PLAIN, material=(), entry=(), **more):
    further = keys("symbol: W, share: 0.4, type: annual") | load
    return {
        **keys("kind: code, design_resistance: R / g, load_ratios: 0.5, load_ratio_basis: nominal"),
        "factors": {"g": 1.2},
        "combinations": "1.35 * G + 1.5 * (Q + W)",
        "materials": [{"name": "steel", "resistance": resistance} | dict(material)],
        "permanent": permanent,
        "loads": [{"name": "snow", "type": "annual", "companions": further} | load | dict(entry)],
    } | more


def formula(variable=PLAIN, **more):
    material = {"name": "steel", "formula": "d * f", "variables": [{"name": "f"} | variable]}
    return code(materials=[material | {"parameters": {"d": 1}} | more])


def frame(load=PLAIN, **more):
    return {
        **keys("kind: frame, portal: {span: 8, height: 5}, formulations: safety_factors"),
        "loads": [keys("name: V, direction: vertical, at: 0.4") | load],
        "situations": [keys("name: s, loads: V, safety_factor: 2, probability_limit: 0.001")],
    } | more


def sites(load=(), variable=PLAIN, **more):
    return {
        **keys("kind: sites, beta_target: 3, limit_state: {g: R * p - S, size: p}"),
        "sites": {"file": "sites.csv"},
        "load": keys("name: S, type: annual, family: gumbel") | (load or {"mean": 1, "cov": 0.3}),
        "variables": [{"name": "R"} | variable],
    } | more


def stations(record):
    by = "station" if "station" in record else "name"
    study = sites({"record": record | {"column": "x", "station_column": by}})
    return {key: value for key, value in study.items() if key != "sites"}


def deteriorating(variable):
    left = {"formula": "1 - a * t / 500", "variables": [{"name": "a"} | variable]}
    return PLAIN | {"deterioration": left}


def _variables():
    for given in STATISTICS:
        yield from (factors(load=PLAIN | {"companion": given}), factors(deteriorating(given)))
        yield frame(given)
        yield from [] if "record" in given else [sites(variable=given)]
    for given in (*STATISTICS, *NOMINALS, TERM):
        yield from (factors(given, given), code(given, given, given))
    for given in (*STATISTICS, *NOMINALS, TESTED):
        yield from (expression(given), formula(given))
        yield from [] if "zero_share" in given else [factors(PLAIN | {"uncertainty": given})]
    yield from (factors(TESTED), code(TESTED))
    for given in TIMED:
        yield from (factors(load=PLAIN | given), code(load=PLAIN | given))


def _files():
    for record in RECORDS:
        yield factors(load={"family": "gumbel", "record": record | {"column": "x"}})
        yield stations(record)
    yield factors(load={"family": "gumbel", "record": RECORD | {"trend": True}})
    fits = [
        "fit: moments, known_cov: 0.1",
        "lower_tail: 0.5",
        "sample_uncertainty: false, exclude: 3",
    ]
    for file, fit in zip(TABLE_FILES, fits, strict=True):
        yield factors({"tests": file | keys(fit) | {"column": "x"}, "fractile": 0.05})
    for file in (LAYOUT | {"conventions": True}, SHEET):
        yield sites({"mean": {"column": "x"}, "cov": {"value": 0.2}}, sites=file)


AIM = keys("beta_target: 4.2, target_years: 1, target_conversion: independent_years, beta_floor: 2")
AGED = keys("age: 20, proof_load: 1.2")
WEIGHTED = keys("load_ratios: [0.3, 0.6], load_ratio_weights: [1, 2]")
TABLES = keys(
    "kind: tables, rows: [{name: snow, family: gumbel, years: 50}], degrees: {cov: 0, beta: 0},"
    " grid: {cov: [0.2, 0.4], beta_target: [2, 3], resistance_cov: [0.2]}, guideline_degree: 1,"
    " optimise: false"
)
COINCIDENCE = keys(
    """kind: coincidence, step: 0.1, lifetimes: 100,
    combinations: [{name: c, means: {L: , W: , T: }}],
    loads: [{name: L, per_year: 20, hours: 2, type: maximum, period_years: 5, mean: 3, cov: 0.2},
            {name: W, per_year: 2, hours: 9, location: 4, scale: 0.5},
            {name: T, per_year: 2, hours: 9, record: {file: wind.csv, column: peak}}]"""
)
MECHANISMS = keys(
    """portal: null, members: {beam: 8}, samples: 1000, seed: 2,
    loads: [{name: V, mean: 9, cov: 0.1}],
    mechanisms: [{name: bend, hinges: {beam: 4}, work: {V: 4}, reversible: false}]"""
)

STUDIES = [
    *_variables(),
    *_files(),
    factors({"cov": 0.1}, **COMMON, **AIM, load_uncertainty={"cov": 0.1}),
    factors(**AGED),
    factors(
        {"cov": 0.2},
        methods=["mori", "fractile", "design_value"],
        tables=keys("run: tables-run, variant: compact, numbers: 4"),
        fractile=keys("run: several-run, form: two_level, safe_side: true"),
        **keys("u: 1.1, alpha: {snow: -0.6}"),
    ),
    factors(methods="fractile", fractile=keys("form: one_level, constants: [0.5, 0.5, 0.5, 0.5]")),
    factors({"cov": 0.2}, beta_target={"marginal_cost": 1e-4}),
    expression(**keys("years: 1, samples: 2000"), variables=[{"name": n} | PLAIN for n in "RS"])
    | keys("correlation: {between: [R, S], rho: 0.3}"),
    code(**COMMON, **AIM, **keys("penalty: asymmetric, asymmetry: 3")),
    code(deteriorating(PLAIN), entry={"companions": []}, combinations="G + Q", **AGED),
    code(material=WEIGHTED | {"beta_target": 3}, factors=keys("g: {present: 1.2, free: true}")),
    code(entry=WEIGHTED | keys("member: beam, factors: {g: 1.1}"), factors={}),
    code(permanent=PLAIN | {"favourable": True}, combinations="1.5 * (Q + W) - 0.9 * G"),
    formula(parameter_weights={"d": 1}, deterioration="1 - t / 500"),
    frame(PLAIN | FIVE_YEARS, **COMMON),
    frame(**MECHANISMS),
    COINCIDENCE | COMMON,
    keys(
        "kind: several, seed: 2, mixes: {uncertainty_cov: 0.1},"
        " acceptance: {mixes: fresh, max_error: 1}"
    )
    | COMMON,
    keys("kind: several, further: {name: more, resistance_cov: 0.2}"),
    sites(FIVE_YEARS | keys("family: lognormal, mean: 1, std: 0.2, lower: 0.1"), **COMMON),
    sites(keys("mean: 1, cov: 0.3, trend: {formula: 1 + t / 500}")),
    sites(keys("mean: 1, cov: 0.3, trend: {column: zeros}")),
    TABLES | COMMON | keys("audit_tolerance: 0.2, published: {file: book.xlsx, sheet: printed}"),
    TABLES | keys("published: {file: both.csv, decimal: point, variant: regenerated}"),
    TABLES | keys("optimise: {max_below: 0.02, correction: false}, degrees: {cov: 1, beta: 1}"),
    TABLES | keys("compact: {terms: {median: x, deviation: x}, max_below: 0.02}"),
    TABLES | keys("acceptance: [{variant: regenerated, rows: snow, max_error: 1}]"),
]

#: Keys that a block has from its like but refuses: the block, the key, a study, and the remedy.
REFUSED = [
    ("MemberLoad", "tests", factors(load=TESTED), "for a load give its statistics"),
    ("LoadCase", "tests", code(entry=TESTED), "for a load give its statistics"),
    ("FurtherLoad", "tests", code(entry={"companions": TESTED}), "companions[1]: tests describe"),
    ("PermanentLoad", "tests", code(permanent=TESTED), "for a load give its statistics"),
    ("Uncertainty", "zero_share", factors(load_uncertainty=STATISTICS[2]), "is never 0"),
    ("MemberVariable", "record", sites(variable=STATISTICS[3]), "only the load varies"),
    ("StationRecord", "trend", stations(SHEET | {"trend": True}), "give the load a trend"),
    *(
        ("SiteList", key, sites(sites=SHEET | {key: "G"}), f"{key} has no effect")
        for key in ("flag_column", "good_flags", "bad_flags")
    ),
]


def _margin(g, family="normal", **more):
    pair = (("R", 3), ("S", 1))
    variables = [{"name": name, "family": family, "mean": mean, "std": 0.3} for name, mean in pair]
    return {"kind": "factors", "variables": variables, "limit_state": g, "samples": 1000} | more


def _calibrated(factors, **more):
    one_load = {"companions": [], "cov": 0.2}
    return code(
        entry=one_load, factors=keys(factors), combinations="q * (G + Q)", beta_target=3, **more
    )


HAND = {"methods": ["mori", "fractile"]}
UPLIFT = [
    SNOW,
    keys("name: G, type: permanent, favourable: true, family: normal, mean: 9, cov: 0.05"),
]
#: Statuses, and a study whose results have them.
STATUSES = {
    "cannot_fail": _margin("R - S", "uniform"),
    "always_fails": _margin("S - R", "uniform"),
    "never_negative": _margin("max(R - 2 * S, 0)"),
    "undefined": _margin("R - 2 - sqrt(S - 0.9)"),
    "no_failures": _margin("1 + S * S"),
    "inaccurate": _margin("-1 - S * S"),
    "unconfirmed": _margin("min(4 - a, 1000 * abs(sin(9 * b)) + 1000 * abs(sin(9 * c)) - 5)")
    | {"variables": [keys(f"name: {name}, family: normal, mean: 0, std: 1") for name in "abc"]},
    "several_design_points": _margin("0.6 - abs(S - 1.01)"),
    "not_converged": _margin(
        {"g": "z - (R > 4) - (S > 2)", "size": "z"}, beta_target=3, methods="design_point"
    ),
    "outside_range not_validated": factors({"cov": 0.2}, SNOW, beta_target=5.5, **HAND),
    "no_table": factors({"cov": 0.2}, SNOW | {"family": "gamma"}, methods="mori"),
    "not_needed not_applicable": factors({"cov": 0.2}, loads=UPLIFT, methods=["mori", "exact"]),
    "no_root": factors(keys("family: normal, cov: 0.5"), methods="simulation", samples=1000),
    "negative_cov": TABLES | {"published": "negative.csv"},
    "ok fixed at_bound": _calibrated("g: {present: 1, bounds: [0.9, 1.1]}, q: 1"),
    "infeasible": _calibrated("g: {present: 1, bounds: [0.9, 1.1]}, q: 1", beta_floor=3),
    "not_identifiable": _calibrated("g: {present: 1.2, free: true}, q: {present: 1.4, free: true}"),
    "no_factors": keys(
        "kind: code, beta_target: 3, factors: {g: {present: 1.5, free: true}}, load_ratios: 1,"
        " design_resistance: R, combinations: g * Q, materials: [{name: m, resistance: {cov: 0}}],"
        " loads: [{name: live, type: lifetime, family: normal, cov: 0}]"
    ),
    "too_heavy": factors(
        {"cov": 0.2}, keys("family: gumbel, record: {file: heavy.csv, column: x}")
    ),
    "outside_support": factors(
        {"cov": 0.2},
        {
            "family": "gumbel",
            "record": keys("file: yearless.csv, column: x, annual: true, zeros: fit"),
        },
    ),
    "missing impossible beta_unconfirmed": sites(
        keys("family: lognormal, mean: {column: size}, cov: 0.2"),
        sites={"file": "faulty.csv"},
        step=100,
    ),
    "no_record no_fit": sites(
        keys("family: lognormal, record: {file: stations.csv, column: x, station_column: name}")
    ),
}
