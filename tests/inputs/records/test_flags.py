"""Columns of flags, by the user's word or by agencies.yaml."""

import pytest
from sample_records import DAILY, GUSTS, from_file, lines_of, read, table, warned

from calib.errors import InputError
from calib.inputs.records.agencies import Agency, agencies


def test_the_user_names_the_flags():
    text = table("year,gust,note", "{},{},", tail="1999,50,X\n2000,30,E\n")
    assert read(text, flag_column="note").values == GUSTS
    assert read(text, flag_column="note", good_flags=["e"]).values == [*GUSTS, 30]
    assert warned(read(text.replace("note", "flag"))) == ["flagged"]
    with pytest.raises(InputError, match=r"every value has a flag.*'G'.*good_flags"):
        read(table("year,gust,note", "{},{},G"), flag_column="note")
    assert len(from_file("flag_column.txt", "peak_va", good_flags=["7"]).values) == 21


@pytest.mark.parametrize("cells", ["61;2", "61s;1"], ids=["Météo-France", "LCD"])
def test_a_doubtful_value_is_left_out_with_a_warning(cells):
    data = lines_of("NUM_POSTE;AAAAMMJJ;FXI;QFXI", lambda t, v: f"7;{t:%Y%m%d};{v};9", DAILY[:-1])
    found = read(f"{data}7;20021231;{cells}\n", "FXI", maxima=True)
    assert max(found.values) == DAILY[:-1].max()
    assert "marked_maximum" in dict(found.warnings)


def test_several_days_rain_and_hidden_gaps_are_warned_of():
    head = "Date,v,Period over which rainfall was measured (days)"
    data = lines_of(head, lambda t, v: f"{t:%Y-%m-%d},{v},{3 if v == DAILY.max() else 1}", DAILY)
    assert dict(read(data, "v", maxima=True).warnings)["flagged"]["flag"] == "3"
    data = lines_of("Date,v", lambda t, v: f"{t:%Y-%m-%d},{-1 if t.month < 3 else v}", DAILY)
    assert dict(read(data, "v", maxima=True).warnings)["outlier"] == {"value": "-1"}


@pytest.mark.parametrize("agency", agencies(), ids=lambda agency: agency.name)
def test_an_agency_uses_only_known_places_and_meanings(agency):
    assert (
        set()
        < set(agency.known_by)
        <= {"heading", "column", "flag_column", "flags", "above", "label", "row"}
    )
    meanings = {*agency.flags.values(), *agency.finer_flags.values()}
    assert meanings <= {"good", "doubtful", "marked", "code", "historic"}


def test_an_agency_is_added_as_data(monkeypatch):
    text = table("Our service\nyear,gust,flag", "{},{},", tail="1999,50,X\n2000,12,\n")
    assert read(text).values == [*GUSTS, 50, 12]
    ours = Agency(known_by={"above": "our service"}, flags={"X": "marked"}, missing=[12])
    monkeypatch.setattr("calib.inputs.records.agencies.agencies", lambda: [ours])
    assert read(text).values == GUSTS
    assert read(text, not_missing=[12]).values == [*GUSTS, 12]
