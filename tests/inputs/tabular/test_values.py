import pytest

from calib.inputs.tabular.values import read_values


def test_rows_need_a_number_in_every_column_and_no_years():
    text = "pile,year,measured,predicted\nA,1995,10,9\nB,1995,,8\nC,1995,12,-999\nD,1996,11,10\n"
    found = read_values((text + "Mean,,11,9\n").encode(), "t.csv", ["Measured", "predicted"])
    assert (found.rows, found.lines) == ([(10, 9), (11, 10)], [2, 5])
    reasons = [(cell.line, cell.reason) for cell in found.left_out]
    assert reasons == [(3, "missing"), (4, "code"), (6, "summary"), (6, "summary")]


@pytest.mark.parametrize(
    "foot",
    [
        ",Average,30\n,St. dev.,5\n",
        "Min,,21\nMean,,30\nC.O.V.,,17%\nn,,12\n5% fractile,,22\n",
        "平均値,,30\n標準偏差,,5\n変動係数,,0.17\n",
        "Max,,32\n",
        "\n,,30\n",
    ],
)
def test_statistics_under_a_list_are_no_tests_but_like_named_specimens_are(foot):
    rows = "".join(f"{'SD-' if n < 3 else 'S'}{n},Normal,{21 + n}\n" for n in range(12))
    found = read_values(f"Specimen,Concrete,f\n{rows}{foot}".encode(), "f", ["f"])
    assert found.rows == [(21 + n,) for n in range(12)]
    assert {cell.reason for cell in found.left_out} == {"summary"}
