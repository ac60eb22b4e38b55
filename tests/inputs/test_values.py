from calib.inputs.values import read_values


def test_rows_need_a_number_in_every_column_and_no_years():
    text = "pile,year,measured,predicted\nA,1995,10,9\nB,1995,,8\nC,1995,12,-999\nD,1996,11,10\n"
    found = read_values((text + "Mean,,11,9\n").encode(), "t.csv", ["Measured", "predicted"])
    assert (found.rows, found.lines) == ([(10, 9), (11, 10)], [2, 5])
    reasons = [(cell.line, cell.reason) for cell in found.left_out]
    assert reasons == [(3, "missing"), (4, "code"), (6, "summary"), (6, "summary")]
