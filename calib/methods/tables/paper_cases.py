"""The load cases of Mori (2002), Tables 3 and 4."""

#: Name, the leading load's annual mean, and (mean, V) of each lognormal companion.
Case = tuple[str, float, list[tuple[float, float]]]

_PAIRS = (("1", 5.0), ("2", 10.0), ("3", 25.0))
#: Table 3, by the V of the one companion.
TWO_LOADS: dict[float, list[Case]] = {
    cov: [(name, mean, [(5.0, cov)]) for name, mean in _PAIRS] for cov in (0.1, 0.4)
}
#: Table 4.
FOUR_LOADS: list[Case] = [
    ("A", 5.0, [(5.0, 0.1), (1.5, 0.4), (1.5, 0.4)]),
    ("B", 5.0, [(5.0, 0.1), (5.0, 0.4), (5.0, 0.4)]),
    ("C", 25.0, [(5.0, 0.1), (5.0, 0.4), (5.0, 0.4)]),
    ("D", 25.0, [(5.0, 0.1), (5.0, 0.4), (5.0, 1.0)]),
]
