"""Every key, option, function and status is reached from a study file or the command line.

Whoever adds one adds a line that reaches it: here, in reach/typed_keys.py, or in an example.
"""

import math
import re
import shlex
import shutil
from argparse import _HelpAction, _SubParsersAction
from pathlib import Path
from typing import get_args

import pytest
import yaml
from helpers import DATA
from pydantic import BaseModel
from reach import files
from reach.typed_keys import REFUSED, STATUSES, STUDIES, code

import calib
from calib import resources
from calib.commands import main, slurm
from calib.errors import InputError
from calib.methods.factors import hand_factors
from calib.methods.factors.member_design import FAILED
from calib.pipeline import runner
from calib.probability.expression import Expression, parser
from calib.studies import KINDS
from calib.studies.loading import load, parse, schema_of

DOCS = Path(__file__).parent.parent / "docs"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    files.write_all(made := tmp_path_factory.mktemp("reach"))
    return made


def checked(keys, folder):
    return parse(yaml.safe_dump(keys).encode(), "study.yaml", folder).study


def keys_of(annotation):
    """Each key of a schema, as Block.key."""
    if not (isinstance(annotation, type) and issubclass(annotation, BaseModel)):
        return {key for part in get_args(annotation) for key in keys_of(part)}
    annotation.model_rebuild()
    fields = {name: field for name, field in annotation.model_fields.items() if name != "content"}
    own = {f"{annotation.__name__}.{name}" for name in fields}
    return own.union(*(keys_of(field.annotation) for field in fields.values()))


def keys_set(read, typed):
    """Each key that was typed, by the block that it became. What calib fills in does not count."""
    if isinstance(read, BaseModel) and isinstance(typed, dict):
        for key in typed.keys() & type(read).model_fields.keys():
            yield f"{type(read).__name__}.{key}"
            yield from keys_set(getattr(read, key), typed[key])
    elif isinstance(read, list):
        for pair in zip(read, typed if isinstance(typed, list) else [typed], strict=False):
            yield from keys_set(*pair)
    elif isinstance(read, dict) and isinstance(typed, dict):
        for name in read.keys() & typed.keys():
            yield from keys_set(read[name], typed[name])


def test_every_key_of_every_block_is_set_by_a_study(folder):
    reached = {f"{block}.{key}" for block, key, *_ in REFUSED}
    for path in resources.EXAMPLES.glob("*.yaml"):
        reached.update(keys_set(load(path).study, yaml.safe_load(path.read_bytes())))
    for keys in STUDIES:
        reached.update(keys_set(checked(keys, folder), keys))
    assert reached == {key for kind in KINDS for key in keys_of(schema_of(kind))}


@pytest.mark.parametrize("case", REFUSED, ids=lambda case: ".".join(case[:2]))
def test_a_key_that_does_not_suit_its_block_is_refused(case, folder):
    *_, keys, remedy = case
    with pytest.raises(InputError, match=re.escape(remedy)):
        checked(keys, folder)


@pytest.mark.parametrize("statuses", STATUSES)
def test_a_study_gives_its_statuses(statuses, folder):
    found = calib.compute(checked(STATUSES[statuses], folder))
    given = {status for table in found.values() for status in table.get("status", ())}
    assert set(statuses.split()) <= given
    assert found.headline  # the report has words for them


def test_an_unforeseen_error_gives_its_status(folder, monkeypatch):
    """No known study gives this status, as each that did would be a fault to mend."""
    monkeypatch.setattr(hand_factors, "by_tables", lambda *_, **__: 1 / 0)
    found = calib.compute(checked(STATUSES["no_table"], folder))
    assert found["designs"]["status"].tolist() == [FAILED] and not found.passed


def test_every_status_in_the_manual_has_a_study():
    """The manual lists them in a table headed Status, or under a sentence on the `status`."""
    manual = "\n".join(path.read_text("utf-8") for path in DOCS.rglob("*.md"))
    tables = re.findall(r"^\| Status \|.*\n((?:\|.*\n)+)", manual, re.M)
    lists = re.findall(r"`status`.*:\n\n((?:[- ] .*\n)+)", manual)
    entries = re.findall(r"^[|-] (`[^|:]*)", "".join(tables + lists), re.M)
    listed = set(re.findall(r"`(\w+)`", "".join(entries)))
    assert listed == {status for statuses in [*STATUSES, FAILED] for status in statuses.split()}


#: Each is a factor on the load in a combination of its own, with g = 1.2.
EXPRESSIONS = {
    "sqrt(g)": math.sqrt(1.2),
    "exp(-g)": math.exp(-1.2),
    "ln(g)": math.log(1.2),
    "log(g)": math.log(1.2),
    "log10(g)": math.log10(1.2),
    "abs(1 - g)": 0.2,
    "sin(g)": math.sin(1.2),
    "cos(g)": math.cos(1.2),
    "tan(g)": math.tan(1.2),
    "min(g, 2, 1.1)": 1.1,
    "max(g, 2, 1.1)": 2,
    "if(g < 1.2, 3, 4)": 4,
    "if(g <= 1.2, 3, 4)": 3,
    "1 + (g > 1.2)": 1,
    "1 + (g >= 1.2)": 2,
    "g^3 / g**2 * pi": 1.2 * math.pi,
}


def test_every_function_gives_its_value_in_a_study(folder):
    keys = code(entry={"companions": []}, design_resistance="R", load_ratios=1, permanent=None)
    keys["combinations"] = [f"({text}) * Q" for text in EXPRESSIONS]
    member = calib.compute(checked(keys, folder))["achieved"].iloc[0]
    required = [member[f"required_{number + 1}"] for number in range(len(EXPRESSIONS))]
    assert required == pytest.approx(list(EXPRESSIONS.values()))


def test_every_function_of_the_parser_is_among_those():
    def operations(node):
        for operation, operands in getattr(node, "steps", ()):
            yield operation
            yield from (each for part in (node.first, *operands) for each in operations(part))

    used = {each for text in EXPRESSIONS for each in operations(Expression(text)._tree)}
    known = dict(vars(parser))
    for table in vars(parser).values():
        known |= table if isinstance(table, dict) else {}
    assert not [n for n, v in known.items() if isinstance(v, parser._Operation) and v not in used]


KEPT = shlex.quote(str(DATA / "kept" / "result-0.2.0"))
AWKWARD = (
    "two.zip --inner-file a.txt --encoding cp1251 --separator semicolon --decimal comma --column x"
    " --header-line 2 --data-line 4 --where kind=on --missing 77 --not-missing 99.9"
    " --flag-column flag"
)
MEMBER = "--beta 3 --resistance-cov 0.2 --load gumbel:1:0.3:50"
#: A command, and words that it prints.
COMMANDS = {
    "--version": calib.__version__,
    "init --list": "eurocode",
    "init new --example pile": "pile.yaml",
    f"check {shlex.quote(str(resources.EXAMPLES / 'pile.yaml'))}": "a valid study",
    f"diff {KEPT} {KEPT}": "No input, printed number or verdict differs",
    "run s.yaml --out there --cores 3 --slurm": "there on 3 cores with ['--profile'",
    f"verify {KEPT} --out again --cores 3": "again on 3 cores",
    f"factors {MEMBER} --method mori --tables tables-run --json": '"method": "mori"',
    f"factors {MEMBER} --method fractile --fractile several-run": "fractile rule",
    f"fit-tests {AWKWARD} --good-flags G --no-conventions --lower-tail 0.5 --json": '"n_fitted": 6',
    f"fit-tests {AWKWARD} --bad-flags B --known-cov 0.1 --exclude 4 --json": '"n": 11',
    "fit-tests book.xlsx --sheet data --measured x --predicted year --fit moments --beta 3.3"
    " --report tests.html": "3.3",
    f"fit-load {AWKWARD} --good-flags G --no-conventions --year-column year --json": '"n": 12',
    f"fit-load {AWKWARD} --bad-flags B --power 2 --scale 2 --json": f'"max": {2 * 101.5**2}',
    "fit-load yearless.csv --column x --annual --zeros fit --json": '"zero_share": 0.0',
    "fit-load monthly.csv --column x --maxima --year-starts 7 --coverage 0.8 --include-marked"
    " --means-zero=-- --date-column day --date-format DD.MM.YYYY --station A --json": '"max": 28',
    "fit-load book.xlsx --sheet data --column x --beta 3.3 --years 20 --resistance-cov 0.15"
    " --trend --seed 2 --report load.html": "trend",
}


@pytest.mark.parametrize(
    "command",
    [pytest.param(c, id=c[:24], marks=[pytest.mark.slow] * ("fit-" in c)) for c in COMMANDS],
)
def test_a_command_does_what_its_options_say(command, folder, monkeypatch, capsys):
    def run(_, out, cores, options=None):  # tests/pipeline starts Snakemake itself
        print(f"{out} on {cores} cores with {options}")
        shutil.copytree(DATA / "kept" / "result-0.2.0", out)

    monkeypatch.chdir(folder)
    monkeypatch.setattr(runner, "run", run)
    monkeypatch.setattr(slurm, "find_spec", lambda _: True)
    try:
        ending = main.main(shlex.split(command))
    except SystemExit as stop:
        ending = stop.code
    printed = capsys.readouterr()
    assert ending == 0, printed
    assert COMMANDS[command] in printed.out


def test_every_option_of_every_command_is_among_those():
    top = main.argument_parser()
    (below,) = (action for action in top._actions if isinstance(action, _SubParsersAction))
    lines, lacking = [shlex.split(command) for command in COMMANDS], []
    for name, command in {"--version": top, **below.choices}.items():
        own = [words for words in lines if words[0] == name]
        typed = {word.partition("=")[0] for words in own for word in words}
        for action in (
            a for a in command._actions if not isinstance(a, _HelpAction | _SubParsersAction)
        ):
            lacking += [f"{name} {flag}" for flag in action.option_strings if flag not in typed]
            if not action.option_strings:
                given = (getattr(top.parse_args(words), action.dest) for words in own)
                lacking += [] if any(given) else [f"{name} {action.dest}"]
    assert not lacking
