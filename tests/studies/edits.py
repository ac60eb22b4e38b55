"""A study with some keys changed, and exactly what its checks then say."""

import copy
import json
import re
from functools import cache

import yaml
from helpers import study

from calib.errors import InputError

#: In place of a value: leave the key out.
OUT = object()
_YEARS = "".join(f"{1980 + i},{20 + (7 * i) % 13}\n" for i in range(30))
FILES = {
    "r.csv": "year,x\n" + _YEARS,
    "e.csv": "table,family,years,i,j,printed\n"
    + "".join(f"b,gumbel,50,{i},0,1.0\n" for i in (0, 1)),
    "t.csv": "x\n" + "".join(f"{1 + 0.03 * i:.2f}\n" for i in range(12)),
}
RECORD, TESTS = {"file": "r.csv", "column": "x"}, {"file": "t.csv", "column": "x"}

_read = cache(yaml.safe_load)


def edited(text, changes):
    """The checked study. A path such as loads.0.cov counts from 0; one past the end appends."""
    keys = copy.deepcopy(_read(text))
    for path, value in changes.items():
        *steps, last = (int(step) if step.isdecimal() else step for step in path.split("."))
        block = keys
        for step in steps:
            block = block[step]
        if value is OUT:
            del block[last]
        elif isinstance(block, list):
            block[last : last + 1] = [copy.deepcopy(value)]
        else:
            block[last] = copy.deepcopy(value)
    return study(json.dumps(keys), FILES)


def assert_faults(text, changes, *beginnings):
    """The study has one fault for each of `beginnings`, and no other."""
    try:
        edited(text, changes)
        found = []
    except InputError as error:
        found = [re.sub(r"^study.yaml, line \d+: ", "", line) for line in error.messages]
    assert len(found) == len(beginnings), found
    assert all(any(line.startswith(words) for line in found) for words in beginnings), found


def cautions(text, changes):
    """Each as "warning subject"."""
    found = edited(text, changes).cautions()
    return sorted(f"{caution.warning} {caution.subject}".strip() for _, caution in found)
