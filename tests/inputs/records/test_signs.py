"""Signs in a cell: for no snow, for a doubtful value, for a gap."""

import json

import pytest
from sample_records import MONTHLY, lines_of, read

from calib.commands.main import main
from calib.errors import InputError


def test_a_column_of_marked_values_is_refused_for_that_cause():
    data = lines_of("Date,v", lambda t, v: f"{t:%Y-%m},{v}*", MONTHLY)
    with pytest.raises(InputError, match="--include-marked"):
        read(data, "v", maxima=True)
    assert len(read(data, "v", maxima=True, include_marked=True).values) == 6


def snow(none):
    def line(time, value):
        return f"{time:%Y-%m},{value if time.month < 3 and time.year != 1999 else none}"

    return lines_of("Date,v", line, MONTHLY / 2 - 4)


@pytest.mark.slow
@pytest.mark.parametrize(("cell", "sign"), [("-1.0", "-1"), ("--", "--"), ("", "")])
def test_a_sign_for_no_snow(cell, sign, tmp_path, capsys):
    (path := tmp_path / "snow.csv").write_text(snow(cell))
    options = ["--column", "v", "--maxima", f"--means-zero={sign}", "--json"]
    assert main(["fit-load", str(path), *options]) == 0
    found = json.loads(capsys.readouterr().out)
    assert (found["n"], found["values"][2], found["zero_share"]) == (6, 0, 1 / 6)


def test_a_sign_for_no_snow_is_neither_guessed_nor_ignored():
    assert dict(read(snow(-1), "v", maxima=True).warnings)["negative"]["count"] == "1"
    with pytest.raises(InputError, match="correct means_zero"):
        read(snow(-1), "v", maxima=True, means_zero=["--"])
