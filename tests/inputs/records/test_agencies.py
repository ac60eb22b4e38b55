"""Synthetic values in the layouts that agencies publish. pandas gives the maxima to expect."""

import gzip
import io
import zipfile

import pytest
from sample_records import (
    DAILY,
    MONTHLY,
    TWICE_DAILY,
    read,
    series,
)

from calib.errors import InputError

ANNUAL = series("YS", 25)


def text(head, line, values, tail=""):
    rows = zip(values.index.to_pydatetime(), values, strict=True)
    return head + "".join(line.format(t=t, v=v) + "\n" for t, v in rows) + tail


def zipped(**files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(f"{name}.txt", content)
    return stream.getvalue()


#: The lines above the rows, the form of a row, the column, the values, and options.
FINER = {
    "GHCN-Daily": (
        '"STATION","DATE","NAME","SNWD","SNWD_ATTRIBUTES","TMAX"\n',
        '"USW00094728","{t:%Y-%m-%d}","CENTRAL PARK, NY US","{v:6}",",,W,2400",""',
        "SNWD", DAILY, {},
    ),
    "GHCN-Daily by station": (
        "",
        "USW00094728,{t:%Y%m%d},TMAX,250,,,W,\nUSW00094728,{t:%Y%m%d},SNWD,{v},,,W,",
        "4", DAILY, {"where": {"3": "SNWD"}},
    ),
    "GSOD": (
        "STN--- WBAN   YEARMODA    TEMP       DEWP      SLP        STP       VISIB      WDSP"
        "     MXSPD   GUST    MAX     MIN   PRCP   SNDP   FRSHTT\n",
        "010010 99999  {t:%Y%m%d}    36.0 24    32.7 24  1004.7 24  1003.5 24    6.2  6   23.2 24"
        "  {v:5}  999.9    36.9*   33.4   0.11G 999.9  010000",
        "MXSPD", DAILY, {},
    ),
    "ISD": (
        '"STATION","DATE","WND"\n', '"7250",{t:%Y-%m-%dT%H:%M:%S},"160,1,N,{v:04.0f},1"',
        "WND", TWICE_DAILY.mul(10).round(), {},
    ),
    "ISD-Lite": ("", "{t:%Y %m %d %H}   -67  -111 10237   320 {v:5} -9999", "9", TWICE_DAILY, {}),
    "NDBC": (
        "#YY  MM DD hh mm WDIR WSPD GST  WVHT\n#yr  mo dy hr mn degT m/s  m/s     m\n",
        "{t:%Y %m %d %H} 50 270  5.1 {v:4} 99.00", "GST", TWICE_DAILY, {},
    ),
    "KNMI": (
        "BRON: KNMI\n\nFX        = Hoogste windstoot (in 0.1 m/s), per uurvak\n\n"
        "# STN,YYYYMMDD,   HH,   DD,   FX\n\n",
        "  260,{t:%Y%m%d},{t.hour:5},  230,{v:5}", "FX", TWICE_DAILY, {},
    ),
    "BoM": (
        "Product code,Bureau of Meteorology station number,Year,Month,Day,Rainfall amount"
        " (millimetres),Period over which rainfall was measured (days),Quality\n",
        "IDCJAC0009,066062,{t:%Y,%m,%d},{v},1,Y", "Rainfall amount (millimetres)", DAILY, {},
    ),
    "SMHI": (
        "Stationsnamn;Stationsnummer;Mäthöjd (meter över marken)\nFalsterbo;52230;10.0\n\n"
        "Parameternamn;Beskrivning;Enhet\nByvind;max, 1 gång/tim;meter per sekund\n\n"
        "Tidsperiod (fr.o.m);Tidsperiod (t.o.m);Höjd (meter över havet)\n"
        + "1880-01-01 00:00:00;2023-10-01 06:20:09;1.5\n" * 6
        + "\nDatum;Tid (UTC);Byvind;Kvalitet;;Tidsutsnitt:\n"
        "1997-01-01;00:00:00;;G;;Kvalitetskontrollerade historiska data (utom de senaste 3 mån)\n",
        "{t:%Y-%m-%d;%H:%M:%S};{v};G", "Byvind", TWICE_DAILY, {},
    ),
    "MeteoSwiss": (
        "station_abbr;reference_timestamp;tre200d0;fkl010d1\n",
        "BER;{t:%d.%m.%Y %H:%M};-3.2;{v}", "fkl010d1", DAILY, {},
    ),
    "MeteoSwiss, homogenised": (
        "Station:                        Basel\nAltitude [m asl]:               316 m\n\n"
        "Year  Month        Temperature      Precipitation\n",
        "{t:%Y}     {t.month:2}               -5.5               {v:4}",
        "Precipitation", MONTHLY, {},
    ),
    "JMA": (
        "ダウンロードした時刻：2020/01/01 00:00:00\n\n,札幌,札幌,札幌,青森,青森,青森\n"
        "年月日" + ",最深積雪(cm)" * 6 + "\n,,,,,,\n,,品質情報,均質番号,,品質情報,均質番号\n",
        "{t.year}/{t.month}/{t.day},1,8,1,{v},8,1", "最深積雪(cm)", DAILY, {"station": ["青森"]},
    ),
    "JMA, in words": (
        "年月日時,風速\n", "{t.year}年{t.month}月{t.day}日{t.hour}時,{v}", "風速", TWICE_DAILY, {},
    ),
    "USGS daily values": (
        "# U.S. Geological Survey\n#\nagency_cd\tsite_no\tdatetime\t68_00060\t68_00060_cd\n"
        "5s\t15s\t20d\t14n\t10s\n",
        "USGS\t01594440\t{t:%Y-%m-%d}\t{v}\tA", "68_00060", DAILY, {},
    ),
    "NRFA daily flows": (
        "file,timestamp,2020-01-01T10:00:00\nstation,id,39001\nstation,easting,517700\n"
        "dataType,units,m3/s\ndata,first,1997-01-01\ndata,last,2002-12-31\n",
        "{t:%Y-%m-%d},{v}", "2", DAILY, {},
    ),
    "DWD hourly": (
        "STATIONS_ID;MESS_DATUM;QN_8;FX_911;eor\n",
        "       1975;{t:%Y%m%d%H};   10;{v:6};eor", "FX_911", TWICE_DAILY, {},
    ),
    "DWD monthly": (
        "STATIONS_ID;MESS_DATUM_BEGINN;MESS_DATUM_ENDE;MX_FX;eor\n",
        "       3987;{t:%Y%m%d;%Y%m}28;{v:6};eor", "MX_FX", MONTHLY, {},
    ),
    "Met Office": (
        "Town\nLocation 507800E 176700N, Lat 51.479\nEstimated rain is marked with a *\n"
        "   yyyy  mm   tmax      af    rain     sun\n              degC    days      mm   hours\n",
        "   {t:%Y}  {t.month:2}    8.9     ---    {v:4}   156.8#  Provisional", "rain", MONTHLY, {},
    ),
    "ECA&D": (
        "FILE FORMAT (MISSING VALUE CODE IS -9999):\n\n17-21 SD   : snow depth in 1 cm\n\n"
        " SOUID,    DATE,   SD, Q_SD\n",
        "10{t:%Y},{t:%Y%m%d},{v:5},    0", "SD", DAILY, {},
    ),
    "ECCC": (
        '"Station Name","Climate ID","Date/Time","Year","Month","Day","Gust (km/h)",'
        '"Gust Flag"\n',
        '"TOWN A","8300300",{t:"%Y-%m-%d","%Y","%m","%d"},"{v}",""',
        "Gust (km/h)", DAILY, {},
    ),
    "Météo-France": (
        "NUM_POSTE;NOM_USUEL;LAT;AAAAMMJJ;FXI;QFXI\n",
        "75114001;PARIS;48.82;{t:%Y%m%d};{v};1", "FXI", DAILY, {},
    ),
    "FMI": ("Vuosi,Kk,Pv,Klo,Puuska\n", "{t:%Y,%m,%d,%H:%M},{v}", "Puuska", TWICE_DAILY, {}),
    "NASA POWER": ("-END HEADER-\nYEAR,DOY,WS10M\n", "{t:%Y,%j},{v}", "WS10M", DAILY, {}),
    "American dates": ("Date,v\n", "{t.month}/{t.day}/{t:%y %I:%M %p},{v}", "v", TWICE_DAILY, {}),
    "first of the month": ("Date,v\n", "{t:%m/%d/%Y},{v}", "v", MONTHLY, {}),
    "two-digit years": ("Datum;v\n", "{t:%d.%m.%y};{v}", "v", DAILY, {}),
    "month names": ("Date          v\n", "{t:%d %b %Y}   {v}", "v", DAILY, {}),
    "months by name": ("month,v\n", "{t:%b-%Y},{v}", "v", MONTHLY, {}),
    "time zones": ("time,v\n", "{t:%Y-%m-%dT%H:%M:%S}+09:00,{v}", "v", TWICE_DAILY, {}),
    "newest first": ("time,v\n", "{t:%d/%m/%Y},{v}", "v", DAILY[::-1], {}),
    "unknown headings": ("A,B,C,v\n", "{t:%d,%m,%Y},{v}", "v", DAILY, {"year_column": "CBA"}),
}  # fmt: skip


@pytest.mark.slow
@pytest.mark.parametrize("layout", FINER)
def test_maxima_from_finer_rows(layout):
    head, line, column, values, options = FINER[layout]
    found = read(text(head, line, values), column, maxima=True, **options)
    expected = values.groupby(values.index.year).max()
    assert (found.years, found.values) == (expected.index.tolist(), expected.tolist())
    assert found.coverages == pytest.approx([1] * 6)
    assert [key for key, _ in found.warnings] == ["short"]


@pytest.mark.parametrize("layout", [name for name in FINER if FINER[name][3] is MONTHLY])
def test_finer_rows_are_refused_without_the_option(layout):
    head, line, column, values, options = FINER[layout]
    with pytest.raises(InputError, match="--maxima"):
        read(text(head, line, values), column, **options)


YEARLY = {
    "USGS peaks": (
        "#  peak_va       Annual peak\n"
        "agency_cd\tsite_no\tpeak_dt\tpeak_va\tpeak_cd\tyear_last_pk\n"
        "5s\t15s\t10d\t8s\t33s\t4s\n",
        "USGS\t01594440\t{t:%Y}-03-22\t{v}\t2,5\t", "peak_va", "",
    ),
    "ECCC rainfall": (
        " Years/Années :  1997 - 2021\n\nTable 1 : Annual Maximum (mm)\n\n*******\n\n"
        "          Year  5 min 10 min    1 h   24 h\n         Année\n",
        "          {t:%Y}    7.1  -99.9   32.0  {v:5}", "24 h",
        "        ----------\n        # Yrs.     25      0     25     25\n        Années\n"
        "     Std. Dev.    2.6    3.3    3.8    4.6\n\n*******\n\nTable 2a : Return Period\n\n"
        " Duration/Durée        2        5       10\n                  yr/ans   yr/ans   yr/ans\n"
        "          5 min      5.1      7.4      8.9\n         24 h       60.5     78.6     90.6\n",
    ),
    "NRFA annual maxima": (
        "[STATION NUMBER]\n39001\n[END]\n[AM Details]\nYear Type,Water Year,Oct\n[END]\n"
        "[AM Values]\n",
        "13 Jan {t:%Y},{v:9},    1.870", "2", "[END]\n",
    ),
    "NIST": (
        "MAX YEARLY WIND SPEED ANALYSIS\nVARIABLE 2 = YEAR (1997 TO 2021)\n\n"
        "SPEED   YEAR\n-------\n",
        " {v}     {t:%Y}", "SPEED", "",
    ),
    "pandas": ("    year  gust\n", "{t:%y}  {t:%Y}  {v:4}", "gust", ""),
    "R with tabs": ('"year"\t"gust"\n', '"{t:%y}"\t{t:%Y}\t{v}', "gust", ""),
    "Markdown": ("| year | gust |\n|---|---:|\n", "| {t:%Y} | {v} |", "gust", ""),
    "no header": ("", "{t:%Y} {v}", "2", ""),
    "names with spaces": ("Place        Year   Gust\n", "De Bilt      {t:%Y}   {v:4}", "Gust", ""),
}  # fmt: skip


@pytest.mark.parametrize("layout", YEARLY)
def test_annual_rows(layout):
    head, line, column, tail = YEARLY[layout]
    found = read(text(head, line, ANNUAL, tail), column)
    assert (found.years, found.values) == (ANNUAL.index.year.tolist(), ANNUAL.tolist())
    assert found.warnings == []


def test_years_that_the_nrfa_rejects_are_marked():
    head, line, column, tail = YEARLY["NRFA annual maxima"]
    head = "[AM Rejected]\n1998,1999\n[END]\n" + head
    found = read(text(head, line, ANNUAL, tail), column)
    assert set(ANNUAL.index.year) - set(found.years) == {1999, 2000}  # January of the water year


def test_a_zip_with_one_fitting_file_and_gzip():
    head, line, column, values, _ = FINER["DWD monthly"]
    data = text(head, line, values)
    notes = "Stations_ID;Von_Datum;Parameter;Einheit\n" + "3987;18930101;MX_FX;m/s\n" * 9
    expected = values.groupby(values.index.year).max().tolist()
    for packed in (zipped(notes=notes, logo=b"\0\1\2", data=data), gzip.compress(data.encode())):
        assert read(packed, column, maxima=True).values == expected
    two = zipped(a=data, b=data)
    with pytest.raises(InputError, match=r"a.txt, b.txt all fit.*--inner-file"):
        read(two, column, maxima=True)
    assert read(two, column, maxima=True, inner_file="b.txt").source["file"] == "f/b.txt"
    for damaged in (two[:-40], gzip.compress(data.encode())[:-40]):
        with pytest.raises(InputError, match="again"):
            read(damaged, column)


@pytest.mark.parametrize(
    ("layout", "row"),
    [
        ("GHCN-Daily", '"USW00094728","2003-01-01","X","90",",I,W,2400",""'),
        ("ECA&D", "102003,20030101,   90,    1"),
        ("ISD", '"7250",2003-01-01T03:00:00,"160,1,N,0900,3"'),
        ("JMA", "2003/1/1,1,8,1,90,4,1"),
    ],
)
def test_an_agencys_flag_marks_its_value(layout, row):
    head, line, column, values, options = FINER[layout]
    tail = row.replace("2003", "2002") + "\n"
    found = read(text(head, line, values, tail), column, maxima=True, **options)
    assert max(found.values) == values.max()
    assert dict(found.warnings)["marked_in_year"]["text"] in ("90", "0900*")
