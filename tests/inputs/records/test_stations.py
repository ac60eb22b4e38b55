"""Many stations from one reading of a file."""

import pytest
from sample_records import MONTHLY

from calib.errors import InputError
from calib.inputs.sources import Sources
from calib.studies.shared.record_keys import Record


@pytest.mark.parametrize("heading", ["station", "town", "x"])
def test_each_station_reads_as_with_where_and_a_bad_one_stops_no_other(heading):
    rows = [
        f"{name},{time:%Y-%m},{cell}"
        for time, v in MONTHLY.items()
        for name, cell in (("A", v), ("bad", "1.2.3"), ("B", v + 1), ("below", -v))
    ]
    sources = Sources({"f": "\n".join([f"{heading},date,v", *rows]).encode()})
    keys = {"file": "f", "column": "v", "maxima": True, "power": 2}
    found = Record(**keys).of_each_station(sources, heading)
    assert list(found) == ["A", "bad", "B", "below"]
    for name in "AB":
        alone = Record.model_validate(keys | {"where": {heading: name}}, context=sources)
        assert found[name] == alone
    assert found["A"].content["values"] == MONTHLY.groupby(MONTHLY.index.year).max().tolist()
    assert isinstance(found["bad"], InputError)
    assert "line 3: '1.2.3'" in str(found["bad"])
    assert "is negative" in str(found["below"])
