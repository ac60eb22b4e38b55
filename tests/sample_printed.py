"""The 50-year rows of Mori (2002) as text, and short ways to read them."""

from helpers import study

from calib.studies.shared.printed import paper_table

ONE = "kind: tables\nrows: [{family: gumbel, years: 50}]\noptimise: false\n"
PAPER = {printed.row.name: printed for printed in paper_table()}
E, S = "0.04,2.32,-1.43,0.43", "0.05,0.59,-0.60,0.22"
B = ["0.05,-0.14,0.26,-0.13", "0.97,-0.84,0.80,-0.22", "-1.27,1.44,-1.55,0.43"]
B += ["0.56,-0.61,0.64,-0.13"]
WIDE = f"Distribution,Years,e0,e1,e2,e3,s0,s1,s2,s3\nGumbel,50,{E},{S}\n"


def matrix(top, label="{i},", lines=B):
    return top + "".join(f"\n{label.format(i=i)}{line}" for i, line in enumerate(lines)) + "\n"


MATRIX = matrix("b_ij 50-year Gumbel\ni\\j,0,1,2,3")
TURNED = [",".join(column) for column in zip(*(line.split(",") for line in B), strict=True)]


def numbers(printed_rows, letters="esbc"):
    """Each legible cell by its row, table, quantile (where the row has two), i and j."""
    return {
        (p.row.name, c.table, len(p.row.quantiles) > 1 and c.quantile, c.i, c.j): c.printed
        for p in printed_rows
        for c in p.cells
        if c.table in letters and c.printed is not None
    }


def read(data, rows=ONE, keys="t"):
    data = data if isinstance(data, bytes) else data.encode()
    return study(f"{rows}published: {keys}", {"t": data}).printed_rows()
