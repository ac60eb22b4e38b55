"""Tiny studies of each kind that mix its features. See `drawn_parts` for the conventions."""

from generated import drawn_parts as parts
from generated.drawn_parts import RECORD

METHODS = ("exact", "design_point", "mori", "guideline", "fractile", "simulation", "design_value")
FACTORS_CASES = (
    {"years": 10},
    {"loads.*.family": "lognormal"},
    {"resistance": {"cov": 0.3, "family": "normal"}},
    {"loads.*.bias": None, "loads.*.nominal": None, "loads.*.fractile": 0.3},
    {"methods": ["mori"]},
    {"u": 1.1, "seed": 4},
)
CODE_CASES = (
    {"years": 10},
    {"load_ratios": 1},
    {"load_ratios": 1, "permanent": None, "combinations": "gQ * Q"},
    {"load_ratio_basis": None},
    {"loads.*.member": "beam"},
    {"loads.*.companions": []},
    {"loads.1.companions.1.load_ratios": [0.2, 0.5], "loads.1.companions.1.share": None},
    {"loads.*.type": "maximum", "loads.*.period_years": 10},
    {"loads.*.zero_share": 0.5},
    {"loads.*.bias": None, "loads.*.nominal": None, "loads.*.fractile": 0.3},
    {"factors.gM": 1.2},
    {"methods": "form"},
)


def member(dice):
    """A study of kind `factors` that designs a member under listed loads."""
    count, timed = dice.pick(1, 2, 1, 2, 0), dice.one_in(5)
    loads = [
        {"name": name} | parts.variable_load(dice, mean, timed=timed, accompanies=count > 1)
        for name, mean in [("snow", 1.5), ("wind", 0.8)][:count]
    ]
    if not loads or dice.one_in(2):
        dead = {"name": "dead", "type": "permanent"} | parts.permanent_load(dice, 0.6)
        loads.append(dead | (dice.maybe(3, favourable=[True]) if loads else {}))
    keys = {"kind": "factors", "beta_target": dice.pick(3.0, 2.5, 3.8), "methods": ["exact"]}
    keys |= {"resistance": parts.resistance(dice), "loads": loads} | parts.periods(dice)
    return keys | ({"load_uncertainty": parts.uncertainty(dice)} if dice.one_in(7) else {})


def _expression(dice):
    resistance = dice.pick("R", "if(R > 4, R, 0.9 * R)", "min(R, 1.5 + R / 2)", "sqrt(R^2 + 1)")
    load = dice.pick("S + T", "max(S, T)", "S * (1 + (T > 1) / 5)", "abs(S - T)", "S * exp(T / 9)")
    state, aim = dice.pick(
        ({"resistance": resistance, "load": load}, {"beta_target": 2.5}),
        (f"{resistance} - ({load})", {}),
        ({"g": f"z * {resistance} - ({load})", "size": "z"}, {"beta_target": 2.5}),
        ({"resistance": resistance, "load": load}, {"safety_factor": 2.5}),
    )
    strength = parts.statistics(dice, 4.5, ("lognormal", "normal", "weibull"))
    variables = [{"name": "R"} | strength | parts.nominal(dice, 4.5, 0.05)]
    for name, mean in (("S", 1.5), ("T", 0.8)):
        keys = parts.statistics(dice, mean) | dice.maybe(8, zero_share=[0.4])
        variables.append({"name": name} | keys | dice.maybe(3, annual=[True]))
    keys = {"kind": "factors", "limit_state": state, "variables": variables, "samples": 2000}
    return keys | aim | parts.periods(dice)


def plain_factors(dice):
    keys = _expression(dice) if dice.one_in(4) else member(dice)
    if "loads" in keys and dice.one_in(4):
        del keys["beta_target"]
        keys |= dice.pick({"safety_factor": 2.5}, {"resistance": {"mean": 7.5, "cov": 0.15}})
    if "loads" in keys and dice.one_in(6):
        keys |= parts.in_time(dice, keys["resistance"], keys["loads"][0])
    names = [entry["name"] for entry in keys.get("loads") or keys["variables"]]
    if dice.one_in(7):
        between = names[-2:] if len(names) > 1 and not dice.one_in(3) else ["R", names[-1]]
        keys |= {"correlation": {"between": between, "rho": dice.pick(0.4, -0.3)}, "samples": 2000}
    keys["methods"] = dice.some(*METHODS)
    keys |= {"samples": 2000} if "simulation" in keys["methods"] else {}
    return keys | dice.maybe(6, beta_floor=[2.8], u=[1.1], seed=[3])


def in_time(dice, keys):
    """A study of kind `factors` or `code` with a trend, deterioration or age, or an optimum."""
    if "variables" in keys:
        state = {"g": "z * R * (1 - t / 200) - S - T", "size": "z"}
        return keys | {"limit_state": state, "beta_target": 2.5, "safety_factor": None}
    load, material = keys["loads"][0], keys.get("materials", [keys])[0]
    if "record" in load and dice.one_in(2):
        load["record"] = load["record"] | {"trend": True}
    elif load["type"] == "annual":
        load |= dice.maybe(2, trend=["1 + 0.006 * t", "exp(-t / 300)", 1])
    uncertain = {"formula": "1 - a * t", "variables": {"name": "a", "mean": 0.002, "cov": 0.3}}
    slower = [uncertain] if keys["kind"] == "factors" else []
    left = dice.maybe(2, deterioration=["1 - 0.003 * t", "1 - 0.003 * max(t - 5, 0)", *slower])
    material.get("resistance", material).update(left)
    keys |= {"years": dice.pick(10, 4.5)} | dice.maybe(2, age=[10, 0, 2.5])
    keys |= dice.maybe(3, proof_load=[1.2]) if "age" in keys else {}
    if keys["kind"] == "factors" and "beta_target" in keys:
        keys |= dice.maybe(5, beta_target=[{"marginal_cost": 1e-4}], alpha=[{"R": 0.7}])
    return keys


def factors(dice):
    keys = plain_factors(dice)
    return parts.varied(dice, in_time(dice, keys) if dice.one_in(4) else keys, FACTORS_CASES)


def _material(dice, name):
    if not dice.one_in(6):
        return {"name": name, "resistance": parts.resistance(dice)}
    formula = dice.pick("f * d", "sqrt(f) * d", "if(f > 30, 30 + (f - 30) / 2, f) * d")
    strength = {"name": "f", "family": "lognormal", "mean": 30.0, "cov": 0.15, "fractile": 0.05}
    keys = {"formula": formula, "variables": [strength | dice.maybe(2, factor=["1.1"])]}
    keys |= {"uncertainty": parts.uncertainty(dice)} if dice.one_in(3) else {}
    return {"name": name, "parameters": {"d": [0.5]}} | keys


def _code_loads(dice):
    """One load, two apart, or two together in each of the three spellings."""
    way = dice.pick("one", "one", "apart", "share", "grid", "listed twice")
    timed = way in ("share", "grid") and dice.one_in(4)
    snow, wind = (
        parts.variable_load(dice, 1.0, timed=timed, accompanies=way in ("share", "grid"))
        for _ in range(2)
    )
    first, second = {"name": "snow"} | snow, {"name": "wind", "symbol": "W"} | wind
    if way == "listed twice":
        beside = {"family": "gumbel", "mean": 0.5, "cov": 0.3}
        named = dice.maybe(2, member=["beam"])
        return [
            first | named | {"companions": beside | {"symbol": "W", "share": 0.4}},
            second | named | {"companions": beside | {"symbol": "Q", "share": 0.6}},
        ]
    if way in ("share", "grid"):
        grid = {"load_ratios": [0.2, 0.4]} | dice.maybe(2, load_ratio_weights=[[2, 1]])
        size = grid if way == "grid" else {"share": dice.pick(0.4, [0.3, 0.6])}
        return [first | {"companions": {"symbol": "W"} | wind | size}]
    return [first] if way == "one" else [first, second | dice.maybe(2, weight=[2])]


def plain_code(dice):
    """Its factor gM is free."""
    loads, permanent = _code_loads(dice), dice.pick("+", "+", "+", "-", "")
    dead = {"+": " + 1.35 * G", "-": " - 0.9 * G", "": ""}[permanent]
    two = len(loads) > 1 or "companions" in loads[0]
    live = ["gQ * (Q + 0.6 * W)", "gQ * (0.5 * Q + W)"] if two else ["gQ * Q"]
    keys = {
        "kind": "code",
        "beta_target": dice.pick(3.3, 2.8, 3.8),
        "factors": {"gM": {"present": 1.2, "bounds": [0.5, 6.0]}, "gQ": 1.5},
        "design_resistance": "R / gM",
        "combinations": [text + dead for text in live],
        "materials": [_material(dice, name) for name in dice.pick(["steel"], ["steel", "timber"])],
        "loads": loads,
        "load_ratios": dice.pick([0.6], [0.5, 0.8]) if permanent else [1.0],
        "load_ratio_basis": dice.pick("nominal", "mean", "as_given"),
    }
    if permanent:
        favourable = {"favourable": True} if permanent == "-" else {}
        keys["permanent"] = parts.permanent_load(dice, 1.0) | favourable
    if len(keys["load_ratios"]) > 1:
        keys |= dice.maybe(2, load_ratio_weights=[[1, 3]])
    keys |= dice.maybe(3, methods=["form", ["exact", "form"]])
    return keys | parts.periods(dice) | dice.maybe(5, beta_floor=[2.7], penalty=["asymmetric"])


def whole_code(dice):
    keys = plain_code(dice)
    if dice.one_in(8):
        material = keys["materials"][0]
        keys |= parts.in_time(dice, material.get("resistance", material), keys["loads"][0])
    keys["factors"] |= dice.maybe(5, gQ=[{"present": 1.5, "free": True}], gM=[1.2])
    keys["materials"][0] |= dice.maybe(
        8, weight=[3], beta_target=[3.5], self_weight=[{"cov": 0.05}], load_ratios=[[0.4, 0.7]]
    )
    keys |= {"load_uncertainty": parts.uncertainty(dice)} if dice.one_in(8) else {}
    return keys | dice.maybe(
        8, beta_target=["present"], step=[0.1], self_weight_shares=[0.5], load_ratio_basis=[None]
    )


def code(dice):
    keys = whole_code(dice)
    return parts.varied(dice, in_time(dice, keys) if dice.one_in(5) else keys, CODE_CASES)


def tables(dice):
    family = dice.pick("gumbel", "normal", "lognormal", "frechet", "gamma", "weibull", "gev")
    row = {"family": family, "years": dice.pick(50, 1, 5)}
    row |= {"shape": dice.pick(0.1, -0.2)} if family == "gev" else {}
    row |= dice.maybe(
        4,
        keep=["mean", "median"],
        quantiles=[0.995, [{"p": 0.99, "up_to_beta": 2.2}, {"p": 0.999}]],
        restrict=[{"beta_below": 2.2, "cov_up_to": 0.35}],
    )
    degrees = {"cov": dice.pick(1, 2, 0), "beta": dice.pick(1, 2, 0)}
    grid = {"cov": dice.pick([0.1, 0.3, 0.5], [0.2, 0.6, 1.2]), "resistance_cov": [0.2, 0.3]}
    grid["beta_target"] = dice.pick([2.0, 2.5, 3.0], [0.8, 2.0, 4.5])
    fitted = {"correction": dice.pick(False, {"cov": 1, "beta": 0})}
    fitted |= dice.maybe(3, objective=["least_squares"], max_below=[0.02])
    limit = {"variant": dice.pick("regenerated", "optimised"), "max_error": 0.2}
    keys = {"kind": "tables", "rows": [row], "grid": grid, "degrees": degrees}
    keys |= {"guideline_degree": dice.pick(2, 1), "optimise": fitted if dice.one_in(2) else False}
    terms = {"terms": {"median": ["x"], "deviation": ["x", "x * beta"]}}
    return keys | dice.maybe(
        4, decimals=[1, 3], acceptance=[[limit]], compact=[terms], language=["ja"]
    )


def several(dice):
    leading = {"family": dice.pick("gumbel", "normal", "frechet"), "years": dice.pick(50, 1)}
    mixes = {"leading": leading | dice.maybe(2, cov=[[0.2, 0.5], 0.3])}
    mixes["companions"] = dice.pick(False, {"count": 1, "family": "gumbel", "mean": [0.1, 0.5]})
    mixes |= dice.maybe(3, permanent=[False, {"mean": 1.5, "cov": 0.08}], resistance_cov=[0.2])
    keys = {"kind": "several", "fit_mixes": 24, "fresh_mixes": 24, "mixes": mixes}
    return keys | dice.maybe(
        4,
        beta_target=[[2.0, 4.0], 3.0],
        forms=["one_level", ["one_level", "two_level"]],
        max_below=[0.02],
        decimals=[1, 3],
        acceptance=[{"max_error": 0.1}, {"min_within": 0.9}],
        language=["ja"],
    )


def coincidence(dice):
    loads = []
    for name in dice.pick("LW", "LWT"):
        size = dice.pick(
            {"mean": 5.0, "cov": 0.15},
            {"location": 4.0, "scale": 0.5},
            {"mean": 3.0, "cov": 0.3, "type": "annual"},
            {"mean": 3.0, "cov": 0.2, "type": "maximum", "period_years": 5},
            {"record": RECORD},
        )
        rate = {"per_year": dice.pick(20.0, 2.0, 365.0), "hours": dice.pick(6.0, 24.0, 0.5)}
        loads.append({"name": name} | rate | size)
    means = {load["name"]: dice.pick(None, 4.0, [2.0, 6.0]) for load in loads}
    together = {"name": "all", "means": means} | dice.maybe(4, covs=[{"L": 0.25}], min_share=[0.1])
    keys = {"kind": "coincidence", "years": 10, "lifetimes": 100, "loads": loads}
    keys["combinations"] = [together]
    return keys | dice.maybe(
        3, fractile=[0.5, 0.98], events=["exponential"], counting=["poisson"], language=["ja"]
    )


def frame(dice):
    loads = []
    for name, mean in (("V", 100.0), ("H", 60.0)):
        keys = parts.statistics(dice, mean, ("normal", "gumbel", "lognormal"))
        keys |= dice.pick({}, {}, {"type": "annual"}, {"type": "maximum", "period_years": 5})
        loads.append({"name": name} | keys | dice.maybe(8, zero_share=[0.3]))
    if dice.one_in(2):
        sway = {"name": "sway", "hinges": {"beam": 2.0}, "work": {"V": 1.0, "H": 2.5}}
        bend = {"name": "bend", "hinges": {"beam": 4.0}, "work": {"V": 4.0}}
        keys = {
            "members": {"beam": 8.0},
            "mechanisms": [sway, bend | dice.maybe(2, reversible=[False])],
        }
    else:
        keys = {"portal": {"span": 8.0, "height": 5.0} | dice.maybe(2, base=["pinned"])}
        loads[0] |= {"direction": "vertical"} | dice.maybe(3, at=[0.3])
        loads[1] |= {"direction": "horizontal"}
    limit = dice.pick(
        {"interval_years": 10.0}, {"interval_days": 30.0}, {"probability_limit": 1e-3}
    )
    situation = {"name": "storm", "loads": ["V", "H"], "safety_factor": 1.7} | limit
    keys |= {"loads": loads, "situations": [situation | dice.maybe(3, risk_limit=[0.01])]}
    keys["formulations"] = [
        dice.pick("safety_factors", "failure_probability", "extended_reliability")
    ]
    rest = dice.maybe(5, moment_cov=[0.05], nu=[1.2], years=[30], language=["ja"])
    return {"kind": "frame", "samples": 1000} | keys | rest


def sites(dice):
    load = {"name": "S", "type": dice.pick("annual", "lifetime")}
    load |= dice.pick(
        {"family": "gumbel", "mean": {"column": "size"}, "cov": 0.3},
        {"family": "lognormal", "mean": {"column": "size"}, "std": {"column": "spread"}},
        {"family": "gev", "location": {"column": "size"}, "scale": 0.3, "shape": 0.1},
    )
    load |= dice.maybe(3, zero_share=[0.4, {"column": "zeros"}])
    load |= dice.maybe(5, trend=["1 + 0.006 * t", "1 + spread * t / 50"])
    strength = {"name": "R"} | parts.statistics(dice, 1.1, ("lognormal", "weibull", "normal"))
    g = dice.pick(
        "R * p - S", "R * (1 + p) - 0.5 - S", "R * p - S^2", "R * p - if(S > 2, 2 * S, S)"
    )
    keys = {"kind": "sites", "beta_target": dice.pick(2.5, [2.0, 3.5]), "load": load}
    keys["sites"] = {"file": "sites.csv"} | dice.maybe(2, present=["today"])
    keys |= {"variables": [strength], "limit_state": {"g": g, "size": "p"}}
    return keys | dice.maybe(3, step=[0.5], years=[10], language=["ja"])


BY_KIND = {f.__name__: f for f in (factors, code, tables, several, coincidence, frame, sites)}
