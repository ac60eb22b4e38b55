"""Give partial factors for one member, without a study file.

  calib factors --beta 3 --resistance-cov 0.2 --load gumbel:1:0.4:50 --load normal:1:0.1

A load is FAMILY:MEAN:COV:YEARS with the statistics of its annual maximum, or FAMILY:MEAN:COV for
one that does not vary in time. FAMILY is any of a study file but gev. YEARS is the period that β
holds for, the same for every load. Several such loads lead in turn, by Turkstra's rule. The results
call the loads S1, S2, …. Factors multiply the means given; the resistance is lognormal.
For nominal values, model uncertainties and sweeps: calib init DIR --example building
"""

import argparse
import json
from typing import Any

from ..errors import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments."""
    parser.add_argument("--beta", required=True, help="the target reliability index")
    parser.add_argument(
        "--resistance-cov",
        required=True,
        metavar="V",
        help="the resistance's coefficient of variation, such as 0.2",
    )
    parser.add_argument(
        "--load",
        required=True,
        action="append",
        metavar="LOAD",
        help="a load, written as above; repeat the option for each load",
    )
    parser.add_argument(
        "--tables",
        metavar="DIR",
        help="use the regenerated tables of this finished run of kind tables (default: Mori's"
        " published ones, mended)",
    )
    parser.add_argument(
        "--method",
        action="append",
        metavar="NAME",
        help="guideline, mori, fractile, design_point, design_value, simulation or exact; repeat"
        " for each (default: all). Naming fractile prints its worked sheet too",
    )
    parser.add_argument(
        "--fractile",
        metavar="DIR",
        help="use the constants of this finished run of kind several (default: calib's own)",
    )
    parser.add_argument("--json", action="store_true", help="print JSON instead of tables")


def _study(arguments: argparse.Namespace) -> dict[str, Any]:
    from ..studies.factors.keys import METHODS

    loads, periods = [], set()
    for number, text in enumerate(arguments.load, 1):
        parts = text.split(":")
        if len(parts) not in (3, 4):
            raise InputError(f"--load {text}: write FAMILY:MEAN:COV:YEARS, or leave :YEARS out")
        loads.append(dict(zip(("family", "mean", "cov"), parts, strict=False)))
        loads[-1] |= {"name": f"S{number}", "type": "annual" if parts[3:] else "permanent"}
        periods |= set(parts[3:])
    if len(periods) > 1:
        raise InputError("--load: give every load the same YEARS; each leads in turn")
    study = {"kind": "factors", "beta_target": arguments.beta, "years": next(iter(periods), "1")}
    study |= {"resistance": {"cov": arguments.resistance_cov}, "loads": loads}
    folders = {"tables": arguments.tables, "fractile": arguments.fractile}
    study |= {"methods": arguments.method or list(METHODS)}
    return study | {key: folder for key, folder in folders.items() if folder}


def main(arguments: argparse.Namespace) -> int:
    """0 unless a result could not be computed."""
    from ..pipeline import steps
    from ..report import render, terminal
    from ..studies.factors.checks import FactorsStudy
    from ..studies.factors.jobs import TABLES
    from ..studies.loading import from_options

    study = from_options(FactorsStudy, _study(arguments), "calib factors")
    frames = steps.compute(study)
    page = render.build(study, frames)
    if arguments.json:
        print(
            json.dumps(
                {n: json.loads(frames[n].to_json(orient="records")) for n in TABLES},
                indent=1,
            )
        )
    else:
        sheet = ("worksheet",) if arguments.method else ()
        print(terminal.to_text(page, ("designs", "factors", "psi", *sheet)))
    return 0 if page.passed else 1
