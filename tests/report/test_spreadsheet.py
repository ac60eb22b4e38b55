import pytest

from calib.report.document import Page
from calib.report.spreadsheet import to_csv
from calib.report.text import Text, Wording


@pytest.mark.parametrize(
    ("names", "guarded"),
    [
        ("Dec-1|1 Mar|March 2020|1-Mar-20|3 pm|12:30|2020-01-02T03:04|3月1日|R6.4.1", True),
        (".5|(5)|$5|5%|1e5|1 1/2|１２|6.10|TRUE|#N/A|@x|-a", True),
        ("March|E1|S355|R1|6.10a|50-year|snow 2|1 m|Decking 1|1.23†|1–5", False),
    ],
)
def test_a_name_that_a_spreadsheet_would_convert_is_guarded(names, guarded):
    page = Page(Wording("", "en"), "en", "", [], [], None)
    page.table("t", Text(), ["name"], [[name] for name in names.split("|")])
    lines = to_csv(page.tables["t"]).decode().splitlines()[1:]
    assert lines == ["'" * guarded + name for name in names.split("|")]
