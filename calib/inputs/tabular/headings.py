"""Names of columns, months and years, in the languages of the larger agencies."""

import re
from collections.abc import Iterable
from functools import lru_cache

from ..text import fold

_ROLES = {
    "year": r"(water[ _]?|local_|hydrological )?(years?|yr|yy|yyyy)|wy|season|winter|jahr|annee"
    r"|an|ano|anno|jaar|ar|aar|vuosi|rok|год|年度?|年份|西暦|寒候年|연도|년",
    "month": r"(local_)?month|mon|mo|mm|mth|mnth|monat|mois|mes|mese|maand|manad|maned|kk"
    r"|kuukausi|mesic|miesiac|месяц|月|月份|월",
    "day": r"(local_)?day|dy|da|dd|tag|jour|dia|giorno|dag|pv|paiva|den|dzien|день|日|일",
    "day_of_year": r"doy|day[ _]of[ _]year|julian[ _]day|yday",
    "hour": r"(local_)?hour|hr|hh|hh24|hhmm|time|stunde|heure|hora( utc)?|ora|uur|klo|時|时",
    "minute": r"minute|mi|mn|分",
    "date": r"(.*[ _])?(date|datum|time|timestamp|datetime|day|month|monat|mon|fecha|dato)"
    r"([ _].*)?|.*[月日]|日付|.*日時|y{4}m{2}(dd)?|yearmoda|representativt? (dygn|manad)",
    "station": r"(.* )?(stations?|stn|sta|site|gauge|gage|climate|wmo|monitoring_location)"
    r"[ _.]?(id|identifier|no|nr|num|number|nummer|code|abbr|name|namn)\.?"
    r"|stations?|stn-*|site|usaf|estacion|estacao|stazione|stasjon|num_poste|indicativo"
    r"|(観測)?(地点|観測所)(名|番号)?|站号|지점",
    "maybe_station": r"id|name|code|key|loc|location|place|city|town|ort|gauge|gage|wmo|icao|名称",
    "flag": r"(.*[ _])?(flag|flags|quality|qualifier|qc|cd|kvalitet|qualitat|qualite|symbol)"
    r"( code)?|q_.+|period over which .*|.+_attributes|.?flag|品質情報",
}
_PATTERNS = {role: re.compile(pattern) for role, pattern in _ROLES.items()}


@lru_cache(maxsize=4096)
def role(heading: str) -> str:
    """A key of _ROLES, or "". A unit in brackets and a second language after / do not count."""
    name = re.sub(r"\s*[(\[].*", "", fold(heading[:200]))
    names = (name, name.partition("/")[0].strip())
    return next((r for r, pattern in _PATTERNS.items() if any(map(pattern.fullmatch, names))), "")


def has_all(headings: Iterable[str], names: Iterable[str]) -> bool:
    """Whether each of the names is among the headings, in any letter case."""
    return set(map(fold, names)) <= set(map(fold, headings))


def names_time(headings: list[str]) -> bool:
    """Whether one of the headings is that of the years or the dates."""
    return any(role(heading) in ("year", "date") for heading in headings)


def is_month(heading: str) -> bool:
    """Whether the heading is the name of one month."""
    return fold(heading) in MONTHS or bool(re.fullmatch(r"\d\d?[月월]", fold(heading)))


def year_name(year: int, seasons: bool) -> str:
    """1979, or 1979/80 for a year that does not start in January."""
    return f"{year}/{(year + 1) % 100:02}" if seasons else str(year)


_MONTHS = (
    "jan january januar janvier janv januari enero ene gen gennaio janeiro",
    "feb february februar fevrier fevr fev februari febrero febbraio fevereiro",
    "mar march marz mrz mars maart mrt marzo marco",
    "apr april avril avr abril abr aprile",
    "may mai maj mei mayo mag maggio maio",
    "jun june juni juin junio giu giugno junho",
    "jul july juli juillet juil julio lug luglio julho",
    "aug august aout augustus augusti agosto ago",
    "sep september sept septembre septiembre set settembre setembro",
    "oct october okt oktober octobre octubre ott ottobre out outubro",
    "nov november novembre noviembre novembro",
    "dec december dez dezember decembre des desember dic diciembre dicembre dezembro",
)
#: The month's number by its folded name.
MONTHS = {name: month for month, names in enumerate(_MONTHS, 1) for name in names.split()}
