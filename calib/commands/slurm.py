"""What `calib run --slurm` tells Snakemake."""

import re
from collections.abc import Sequence
from importlib.util import find_spec

import yaml

from .. import resources
from ..errors import InputError


def slurm_options(given: Sequence[str] = ()) -> list[str]:
    """The bundled Slurm profile, then the user's options."""
    if find_spec("snakemake_executor_plugin_slurm") is None:
        raise InputError("--slurm needs the extra: in calib's checkout, pip install '.[slurm]'")
    return ["--profile", str(resources.PROFILES / "slurm"), *with_profile_limits(given)]


def with_profile_limits(options: Sequence[str]) -> list[str]:
    """Snakemake lets --default-resources replace all the profile's; keep those it does not name."""
    profile = yaml.safe_load((resources.PROFILES / "slurm/config.yaml").read_bytes())
    words: list[str] = []
    for option in options:  # the first value may be joined to the option by =
        words += option.split("=", 1) if option.startswith("--default-res") else [option]
    for at, word in enumerate(words):
        if word.startswith("--default-res"):
            named = {re.split("[_=]", later)[0] for later in words[at + 1 :]}  # mem_mb is mem
            limits = profile["default-resources"].items()
            kept = [f"{key}={value}" for key, value in limits if key.split("_")[0] not in named]
            return [*words[: at + 1], *kept, *words[at + 1 :]]
    return words
