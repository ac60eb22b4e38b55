"""What each command prints with --json. A test holds these names to the real output."""

_LEFT_OUT = (
    "The cells that were not used, each with its `line`, `text`, `value` and `reason`. `count` is"
    " how many like cells it stands for."
)
_WARNINGS = "The warnings, as sentences. They are printed on standard error too."

#: By command: some fields, and what they hold.
FIELDS = {
    "factors": {
        "factors designs combinations worksheet warnings": "The rows of the"
        " [tables of these names](../results.md). A warning is given by its name.",
        "assessment by_year cost": "Always empty here.",
    },
    "fit-load": {
        "values": "The annual maxima, after `--power`, `--scale` and `--trend`.",
        "n mean std cov min max": "Of those values, zeros included. `std` divides by n − 1.",
        "zero_share": "The share of years that are kept apart as 0.",
        "years first_year last_year": "The year of each value, and their span, if the file has"
        " years. A year that starts in July 1979 is 1979.",
        "trend": "Only with `--trend`: the yearly growth `rate` and its standard `error`, as shares"
        " of the level in `year`.",
        "source": "What was read: the `file`, `header_line`, `column`, its `heading`, the headings"
        " that gave the `time`, and the number of `rows`. `reduced` is true if maxima were taken"
        " from finer rows, and `seasons` if the years are not calendar years.",
        "dropped": "The years with too few values, each with its `year`, `coverage`, and its"
        " `largest` value as the file has it, with that `line`.",
        "left_out": _LEFT_OUT,
        "fits": "The rows of [`record_fits`](../results.md), without `record` and `used`.",
        "bootstrap": "The rows of [`record_bootstrap`](../results.md), for the fits by moments,"
        " without `record`.",
        "warnings": _WARNINGS,
    },
    "fit-tests": {
        "n mean cov": "Of the results that count. For ratios, `mean` is the bias.",
        "n_fitted log_mean log_std": "The results that the fit follows, and its mean m and"
        " deviation s of the logarithms.",
        "characteristic design": "The 5 % and the 0.1 % fractile, exp(m − k s).",
        "k_characteristic k_design": "The k of each.",
        "trend trend_p_value trends": "With `--predicted`: the slope of ln bias on ln predicted,"
        " its p value, and whether that is below 0.05.",
        "known_cov exceeds_known_cov": "`--known-cov`, and whether the results clearly scatter"
        " more.",
        "outliers": "Each one's `line` and `value`.",
        "excluded": "The lines of `--exclude`.",
        "source": "For each column that was read: the `file`, `header_line`, `column` and"
        " `heading`.",
        "left_out": _LEFT_OUT,
        "cost": "The `factor` that reaches each `beta`, with its `status`. The `model` is"
        " `moments`, `fitted`, or `predictive`, which allows for the list's shortness.",
        "warnings": _WARNINGS,
    },
}
