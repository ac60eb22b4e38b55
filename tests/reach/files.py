"""The files that the studies and commands of `test_reach` name."""

import json
import zipfile

import openpyxl
from generated.drawn_parts import FILES
from helpers import compute, study

from calib.studies.loading import as_typed

_RUNS = {
    "tables-run": """\
kind: tables
rows: [{family: gumbel, years: 50}]
grid: {cov: [0.1, 0.3, 0.5], beta_target: [2, 3, 4], resistance_cov: [0.1, 0.2]}
degrees: {cov: 1, beta: 1}
guideline_degree: 1
optimise: false
compact: {terms: {median: [x, x^2], deviation: [x, x * beta]}}
""",
    "several-run": """\
kind: several
fit_mixes: 24
fresh_mixes: 24
max_below: 0.02
mixes: {leading: {family: gumbel, years: 50}, companions: false}
""",
}

#: Twelve values of the kind `on` count. One more is flagged, one is the code 77, one is `off`.
_VALUES = [f"{90 + i * 5 % 12},5" for i in range(11)] + ["99,9"]
_ROWS = [("on", "G", x) for x in _VALUES] + [
    ("on", "B", "95"),
    ("on", "G", "77"),
    ("off", "G", "96"),
]
_AWKWARD = "Ветер\nname;year;kind;flag;x\n-;a;-;-;kPa\n" + "".join(
    f"A;{1990 + i};{';'.join(row)}\n" for i, row in enumerate(_ROWS)
)
_ODD = {14: "--", 30: "28*"}
#: Eight years from July on, at two stations.
_MONTHLY = "station,day,x\n" + "".join(
    f"{name},15.{(m + 6) % 12 + 1:02}.{2000 + (m + 6) // 12},{_ODD.get(m, 10 + m * m % 17)}\n"
    for name in "AB"
    for m in range(96)
)
_TEXTS = FILES | {
    "monthly.csv": _MONTHLY,
    "yearless.csv": "name,x\n" + "".join(f"A,{x}\n" for x in (0, 3, 5, 4, 8, 6, 7)),
    "stations.csv": "name,year,x\n"
    + "".join(f"A,{2000 + i},{i * 5 % 12 - 9}\n" for i in range(12)),
    "heavy.csv": "year,x\n" + "".join(f"{2000 + i},{(20 / (i + 1)) ** 1.5}\n" for i in range(19)),
    "faulty.csv": "name,size\nA,1\nB,\nC,-1\n",
    "negative.csv": "table,family,years,i,j,printed\nb,gumbel,50,0,0,-0.5\n",
    "both.csv": "Load,,Published b_i0,Regenerated b_i0\n50-year Gumbel,i=0,0.2,0.3\n",
    "own/style.css": "body { color: navy }",
}


def write_all(folder):
    for name, text in _TEXTS.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text, "utf-8")
    with zipfile.ZipFile(folder / "two.zip", "w") as archive:
        archive.writestr("a.txt", _AWKWARD.encode("cp1251"))
        archive.writestr("b.txt", FILES["wind.csv"])
    book = openpyxl.Workbook()
    sheets = {
        "data": [("name", "year", "x"), *(("A", 2000 + i, 20 + i * 5 % 12) for i in range(12))],
        "printed": [
            ("table", "family", "years", "i", "j", "printed"),
            ("b", "gumbel", 50, 0, 0, 0.2),
        ],
    }
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(folder / "book.xlsx")
    for name, text in _RUNS.items():
        (folder / name).mkdir()
        checked = study(text)
        (folder / name / "manifest.json").write_text(json.dumps({"study": as_typed(checked)}))
        for table, lines in compute(checked).items():
            lines.to_parquet(folder / name / f"{table}.parquet")
