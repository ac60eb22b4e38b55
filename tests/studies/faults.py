"""The studies of data/faults: ordinary ones on which an unsafe number could pass as good."""

from helpers import DATA

GREEN = "All checks are met"


def fault(name, *changes):
    text = (DATA / "faults" / f"{name}.yaml").read_text()
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return text


def calibrated(found):
    return found["factors"].query("set == 'calibrated' and status != 'fixed'")["value"].tolist()


def present(found, column="beta"):
    return found["achieved"].query("set == 'present'")[column].tolist()


def warned(found, words):
    return any(words in warning for warning in found.warnings) and GREEN not in found.headline


CODE = fault("load_in_units", "mean: 25, ", "")


MEMBER = fault("annual_target", "target_years: 1\n", "")
