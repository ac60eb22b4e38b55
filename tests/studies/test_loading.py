import pytest
from helpers import DATA, SMALL_TABLES, refusal, study

from calib import resources
from calib.errors import InputError
from calib.studies.loading import load, parse, schema_of

TYPED = """\
kind: Tables
title: 荷重係数の表
rows:
  - {family: GUMBEL, years: ５０, name: 6.10}
  - {family: frechet, years: 1e2, name: NO}
audit_tolerance: 1e-1
"""


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp932", "euc_jp"]
)
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_a_study_as_people_save_and_type_it(encoding, newline):
    checked = parse(TYPED.replace("\n", newline).encode(encoding), "s.yaml", {}).study
    assert (checked.title, checked.audit_tolerance) == ("荷重係数の表", 0.1)
    assert [(r.family, r.years, r.name) for r in checked.rows] == [
        ("gumbel", 50, "6.10"),
        ("frechet", 100, "NO"),
    ]


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_accents(encoding):
    checked = parse(
        "kind: tables\ntitle: Größe\nrows: [{family: Fréchet, years: 1}]".encode(encoding), "s", {}
    ).study
    assert (checked.title, checked.rows[0].family) == ("Größe", "frechet")


def test_all_faults_come_at_once_with_file_line_and_remedy():
    message = refusal(
        "kind: tables\ndecimls: 2\nrows:\n  - {family: gumble, years: 50}\n  - {family: normal}\n"
        "audit_tolerance: 0,1\nsubdivide: 2\nsubdivide: 3\ngrid: {cov: [0.1, 7]}\n"
    )
    assert message.splitlines() == [
        "study.yaml, line 2: decimls: unknown key; did you mean 'decimals'?",
        "study.yaml, line 4: rows[1].family: 'gumble' is not known; did you mean 'gumbel'?",
        "study.yaml, line 5: rows[2].years: is missing; add it",
        "study.yaml, line 6: audit_tolerance: '0,1' is not a plain number;"
        " write it like 0.25 or 1e-4",
        "study.yaml, line 8: subdivide: already given on line 7; keep only one",
        "study.yaml, line 9: grid.cov[2]: '7' is too large; give at most 1.5",
    ]


BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n" for i in range(1, 40))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "is not a study"),
        ("kind: table", "did you mean 'tables'"),
        ("kind: tables\nformat: 2", "install a newer calib"),
        ("kind: tables\ngrid:\n\tcov: 1", "use spaces, not tabs"),
        ("kind: tables\ntitle: a: b", "line 2"),
        ("kind: tables\ngrid: {reference_resistance_cov: 0,2}", "decimal comma"),
        ("kind: tables\naudit_tolerance: .nan", "is not a number"),
        ("kind: tables\ntitle: !!python/object/apply:os.system [true]", "tags"),
        ("kind: tables\npublished: {file: mori2002, content: []}", "unknown key 'content'"),
        ("kind: tables\n" + BOMB, "limit of 100000 values"),
        ("kind: tables\ntitle: " + "[" * 5000, "nested deeper"),
        ("kind: tables\ngrid: {cov: {from: 0.1, to: 1, step: 1e-12}}", "limit of 2000 values"),
        ("kind: tables\ngrid: {cov: {from: 0.1, to: 1, step: 0.4}}", "end exactly"),
        ("kind: tables\nsubdivide: 20", "limit of 2000000"),
    ],
    ids=lambda value: value[:30],
)
def test_refusals(text, message):
    assert message in refusal(text)


def test_an_oversized_or_missing_file(tmp_path):
    (tmp_path / "big.yaml").write_text("#" * 1_000_001)
    for name, message in (("big.yaml", "limit of 1 MB"), ("none.yaml", "does not exist")):
        with pytest.raises(InputError, match=message):
            load(tmp_path / name)


def test_faults_in_a_printed_table_name_their_lines():
    csv = b"Table,Family,Years,i,j,Printed\nb,Gumbel,50,0,0,0.o5\n"
    csv += b"b,gumbel,50,1,0,1\nb,gumbel,50,1,0,2\n"
    message = refusal(SMALL_TABLES + "published: t.csv", {"t.csv": csv})
    assert "t.csv, line 2: printed: '0.o5' is not a number" in message
    assert "t.csv, line 4: repeats the cell of line 3" in message


def test_anchors_and_merges():
    rows = study(
        "kind: tables\nrows:\n - &a {family: gumbel, years: 1}\n - {<<: *a, years: 50}"
    ).rows
    assert [row.name for row in rows] == ["gumbel-1", "gumbel-50"]


@pytest.mark.parametrize("path", sorted(resources.EXAMPLES.glob("*.yaml")), ids=lambda p: p.stem)
def test_a_checked_study_survives_the_trip_to_its_jobs(path):
    checked = load(path).study
    data = checked.model_dump(mode="json")
    assert schema_of(checked.kind).model_validate(data).model_dump(mode="json") == data


@pytest.mark.parametrize("path", sorted(DATA.glob("format-1/*.yaml")), ids=lambda p: p.stem)
def test_kept_study_of_format_1_is_valid(path):
    """These files stand for users' own. They are never edited."""
    assert load(path).study.kind == path.stem
