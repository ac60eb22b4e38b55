import pytest
from helpers import DATA, SMALL_TABLES, refusal

from calib.errors import InputError
from calib.inputs import yaml_file
from calib.inputs.sources import Sources
from calib.inputs.text import decode
from calib.studies.loading import load


@pytest.mark.parametrize(
    ("title", "encoding"),
    [
        ("雪荷重を受ける梁", "cp932"),
        ("風荷重", "cp932"),
        ("梁", "cp932"),
        ("ｶﾞｽﾄ 最大風速", "cp932"),
        ("雪荷重を受ける梁", "euc_jp"),
        ("Größe der Träger, Fréchet, 5 kN/m², 20 °C, ±5 %", "cp1252"),
        ("Ações: combinação à neve, « créée » à l’été", "cp1252"),
        ("Snølast på bjelke, m³/s", "cp1252"),
        ("Þórður á Ísafirði", "cp1252"),
    ],
)
def test_japanese_and_western_code_pages_are_read(title, encoding):
    assert decode(f"title: {title}\n".encode(encoding), "s") == f"title: {title}\n"


@pytest.mark.parametrize(
    ("title", "encoding"),
    [
        ("Балка под снегом", "cp1251"),
        ("Снег", "cp1251"),
        ("Балка под снегом", "koi8_r"),
        ("雪荷载下的梁", "gbk"),
        ("风压", "gbk"),
        ("적설 하중을 받는 보", "cp949"),
        ("雪載重下的梁", "big5"),
        ("Δοκός υπό χιόνι", "cp1253"),
        ("Obciążenie śniegiem", "cp1250"),
        ("Zatížení sněhem", "cp1250"),
        ("Kar yükü altında kiriş", "cp1254"),
        ("Träger", "mac_roman"),
    ],
)
def test_another_code_page_is_refused_unless_a_known_word_shows_it(title, encoding):
    data = f"kind: x\ntitle: {title}\n".encode(encoding)
    with pytest.raises(InputError, match=r"line 2: .*save the file as UTF-8"):
        decode(data, "s")
    assert title in decode(data, "s", words=[title])
    assert decode(data, "s", lenient=True).startswith("kind: x\n")
    assert decode(f"kind: x  # {title}\n".encode(encoding), "s").startswith("kind: x")


@pytest.mark.parametrize("escape", [r"\U00110000", r"\UFFFFFFFF", r"\ud800", r"a\0", r"C:\data"])
def test_an_escape_that_is_no_character_is_refused(escape):
    message = refusal(f'{SMALL_TABLES}title: "{escape}"\n')
    assert "line 8" in message and "single quotes" in message


def test_escapes_as_json_writes_them():
    assert yaml_file.parse(r'{"title": "\ud842\udfb7\u00e9"}', "s").data == {"title": "𠮷é"}


def test_merging_a_list_of_blocks_lets_the_earlier_win():
    text = "a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2, w: 2}\nc: {<<: [*a, *b], w: 3}\nd: {<<: [1]}"
    document = yaml_file.parse(text, "s")
    assert document.data["c"] == {"x": "1", "y": "1", "z": "2", "w": "3"}
    assert [where for where, _ in document.faults] == [("d", "<<")]


def test_a_file_name_may_start_with_a_tilde(tmp_path, monkeypatch):
    (tmp_path / "~wind.csv").write_text("here")
    monkeypatch.setenv("HOME", str(tmp_path))
    assert Sources(tmp_path).read("~wind.csv") == b"here"
    assert Sources(tmp_path / "elsewhere").read("~/~wind.csv") == b"here"
    with pytest.raises(InputError, match="does not exist"):
        Sources(tmp_path).read("~no-such-user/wind.csv")


def test_a_study_in_another_code_page_is_refused():
    with pytest.raises(InputError, match=r"line 2: .*UTF-8"):
        load(DATA / "records/title_in_cp1251.yaml")
