"""What the schemas of all study kinds share."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from importlib import import_module
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Literal, NamedTuple

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainSerializer,
    ValidationInfo,
    WrapValidator,
    model_validator,
)
from pydantic.json_schema import SkipJsonSchema

from .. import limits
from ..inputs.sources import Sources
from ..inputs.text import decode, fold, plain
from ..inputs.yaml_file import Location

#: A fault that only shows when keys are compared: where it is, and what to do.
Problem = tuple[Location, str]


class Caution(NamedTuple):
    """Something in a valid study that its reader must hear of. `warning` is a key of the wording.

    One whose key starts with "ignored" names a key of the study that has no effect.
    """

    warning: str
    subject: str = ""
    value: float = float("nan")


def _typed_number(value: Any) -> Any:
    if isinstance(value, str):
        value = plain(value)
        if "_" in value or "," in value or "%" in value:
            raise ValueError(f"'{value}' is not a plain number; write it like 0.25 or 1e-4")
    return value


def _one_or_many(value: Any) -> Any:
    return value if isinstance(value, list) else [value]


def _switched(value: Any) -> Any:
    word = fold(value) if isinstance(value, str) else None
    return {} if word in ("true", "yes") else None if word in ("false", "no", "none") else value


#: Annotates an optional block that may also be `true` (its defaults) or `false`.
switch = BeforeValidator(_switched)
Word = BeforeValidator(lambda value: fold(value) if isinstance(value, str) else value)
OneOrMany = BeforeValidator(_one_or_many, json_schema_input_type=Any)
Real = Annotated[float, Field(ge=-1e30, le=1e30), BeforeValidator(_typed_number)]
Whole = Annotated[int, BeforeValidator(_typed_number)]
Positive = Annotated[Real, Field(gt=0)]
NotNegative = Annotated[Real, Field(ge=0)]
Probability = Annotated[Real, Field(gt=0, lt=1)]
Seed = Annotated[Whole, Field(ge=0, lt=2**63)]
Name = Annotated[str, Field(min_length=1, max_length=80)]


class Model(BaseModel):
    """A block of a study file: unknown keys are errors."""

    model_config = ConfigDict(
        extra="forbid", allow_inf_nan=False, use_attribute_docstrings=True, defer_build=True
    )

    def changed(self, *keys: str) -> list[str]:
        """Those of the keys whose value is not the default."""
        return [key for key in keys if getattr(self, key) != type(self).model_fields[key].default]


def _expand(value: Any) -> Any:
    """`{from, to, step}` or `{from, to, count}` as a list; one number as a list of one."""
    if not isinstance(value, dict):
        return _one_or_many(value)
    if set(value) not in ({"from", "to", "step"}, {"from", "to", "count"}):
        raise ValueError(
            f"a range has the keys from, to and step (or count), not {', '.join(value)}"
        )
    try:
        first, last, size = (
            Decimal(_typed_number(str(value[key])))
            for key in ("from", "to", "step" if "step" in value else "count")
        )
        if last == first or size <= 0:
            raise ValueError("a range needs two different ends, and a positive step or count")
        steps = abs(last - first) / size if "step" in value else size - 1
        if steps >= limits.LIST_LENGTH:
            raise ValueError(f"over the limit of {limits.LIST_LENGTH} values; take a longer step")
        if steps != int(steps) or steps < 1:
            raise ValueError("the steps must end exactly on `to`; change the step, or give a count")
    except ArithmeticError:
        raise ValueError("from, to and step must be numbers such as 0.25") from None
    return [round(float(first + (last - first) * i / steps), 12) for i in range(int(steps) + 1)]


def _short(values: Any) -> Any:
    values = _expand(values)
    if not 0 < len(values) <= limits.LIST_LENGTH:
        raise ValueError(f"give between 1 and {limits.LIST_LENGTH} values")
    return values


#: Annotates a list of numbers that may also be written as one number or as a range.
Range = BeforeValidator(_short, json_schema_input_type=float | list[float] | dict[str, float])


def _all_or_some(value: Any, as_truth: Any) -> Any:
    if not isinstance(value, list):
        try:
            return as_truth(value)
        except ValueError:
            value = [None]
    if not all(str(number).isdecimal() for number in value):
        raise ValueError("write true for all the uncertainties, or a list such as [1, 2] for some")
    return [int(number) for number in value]


if TYPE_CHECKING:
    AllOrSome = bool | list[int]
else:
    AllOrSome = Annotated[
        bool,
        WrapValidator(_all_or_some, json_schema_input_type=bool | list[int]),
        PlainSerializer(lambda value: value),
    ]


class FromFiles(Model):
    """A block that names files. Their contents are read into `content` as the study is loaded.

    Jobs then get the contents with their slice of the study, and never read the user's files.
    """

    #: The key that plain text in place of the block stands for.
    shorthand: ClassVar[str] = "file"
    content: SkipJsonSchema[Any] = None

    @model_validator(mode="before")
    @classmethod
    def _from_text(cls, value: Any, info: ValidationInfo) -> Any:
        if info.context and isinstance(value, dict) and "content" in value:
            raise ValueError("unknown key 'content'; remove it")
        return {cls.shorthand: value} if isinstance(value, str) else value

    @model_validator(mode="after")
    def _fill(self, info: ValidationInfo) -> Any:
        if info.context:
            self.content = self.read(info.context)
        return self

    def read(self, sources: Sources) -> Any:
        """The contents, as JSON data. Raises InputError."""
        raise NotImplementedError


class Templates(FromFiles):
    """A folder whose templates replace calib's own of the same name."""

    shorthand = "folder"
    folder: str
    """The folder that holds your `.j2` and `.css` files."""

    def read(self, sources: Sources) -> dict[str, str]:
        """The text of each template, checked for syntax."""
        import jinja2

        from ..template_syntax import options_for

        files = sources.folder(self.folder, (".j2", ".css"))
        if not files:
            raise ValueError(f"{self.folder} holds no .j2 or .css file; see docs/reports.md")
        texts = {name: decode(data, f"{self.folder}/{name}") for name, data in files.items()}
        for name in (name for name in texts if name.endswith(".j2")):
            try:
                jinja2.Environment(**options_for(name)).parse(texts[name])
            except jinja2.TemplateSyntaxError as error:
                where = f"{self.folder}/{name}, line {error.lineno}"
                raise ValueError(f"{where}: {error.message} Mend the template") from None
        return texts


_RECORD_TABLES = (
    "record_fits",
    "record_plot",
    "record_bootstrap",
    "record_left_out",
    "record_years",
)


@dataclass(frozen=True)
class Job:
    """One run of a step, by the rule in calib/rules that has the step's name.

    Attributes:
        step: A function, as "module:function" below calib.studies. It is called with the tables
            that the rule reads, by name, and returns those that the rule writes.
        params: The step's other arguments, as JSON data: the part of the study that it depends on.
        batch: The values of the rule's wildcards.
        publishes: Those of its tables that become results.
    """

    step: str
    params: dict[str, Any]
    batch: tuple[int | str, ...] = ()
    publishes: tuple[str, ...] = ()

    @property
    def folder(self) -> str:
        """Its name, and where its files are kept, such as fit_tables/1."""
        return "/".join([self.step.partition(":")[2], *map(str, self.batch)])

    def may_read(self, earlier: Job) -> bool:
        """Whether both are of one batch, or one of them is of all batches."""
        return all(a == b for a, b in zip(self.batch, earlier.batch, strict=False))


class Study(Model):
    """Every study file may have these keys."""

    format: Annotated[Literal[1], BeforeValidator(lambda v: 1 if v == "1" else v)] = 1
    """The version of the study file's format."""
    kind: Annotated[str, Word]
    """The kind of study, which decides what other keys it has: `tables`, `factors`, `code`,
    `coincidence`, `frame`, `several` or `sites`."""
    title: Annotated[str, Field(max_length=300)] | None = None
    """The title of the report."""
    authors: Annotated[list[Annotated[str, Field(max_length=300)]], OneOrMany] = []
    """The names that the report gives as its authors."""
    notes: Annotated[list[Annotated[str, Field(max_length=20_000)]], OneOrMany] = []
    """Paragraphs of plain text, which the report shows after the verdict."""
    language: Annotated[Literal["en", "ja"], Word] = "en"
    """The language of the report: English or Japanese."""
    templates: Templates | None = None
    """Your own templates for the report. The folder's name alone is enough."""

    def problems(self) -> Iterator[Problem]:
        """Faults between keys, once each key is valid alone."""
        return iter(())

    def records(self) -> dict[str, Any]:
        """The variables that come from a record, by the file and column they name."""
        found: dict[str, Any] = {}
        for _, block in blocks_of(self):
            if record := getattr(block, "record", None):
                name = f"{record.file}: {record.column}"
                found[name if name not in found else f"{name} ({len(found) + 1})"] = block
        return found

    def reference_member(self) -> dict[str, float]:
        """beta, years and resistance_cov for the bootstrap of records, where the study has them."""
        return {}

    def all_jobs(self) -> list[Job]:
        """The kind's jobs, each after those it reads from; then one for the records, if any."""
        jobs: list[Job] = import_module(f"calib.studies.{self.kind}.jobs").jobs(self)
        keys = {"family", "shape", "record"}
        records = {n: v.model_dump(mode="json", include=keys) for n, v in self.records().items()}
        if records:
            params = {"records": records, "member": self.reference_member()}
            jobs.append(Job("shared.record_steps:describe_records", params, (), _RECORD_TABLES))
        return jobs

    def numbers(self, *without: str) -> dict[str, Any]:
        """The study without the keys that only shape the report, nor those named."""
        shown = {"title", "authors", "notes", "language", "templates"}
        return self.model_dump(mode="json", exclude=shown | set(without))


def blocks_of(item: Any, location: Location = ()) -> Iterator[tuple[Location, Model]]:
    """Every block in a study, or in a part of one, with its place."""
    if isinstance(item, Model):
        yield location, item
        item = {key: value for key, value in vars(item).items() if key != "content"}
    if isinstance(item, list):
        item = dict(enumerate(item))
    for key, part in item.items() if isinstance(item, dict) else ():
        yield from blocks_of(part, (*location, key))


def path_of(study: Model, location: Location) -> str:
    """A place as `cases` and `sweep` write it, such as loads.wind.cov."""
    item: Any = study
    words = []
    for key in location:
        item = getattr(item, str(key)) if isinstance(item, Model) else item[key]
        words.append(getattr(item, "name", str(key + 1)) if isinstance(key, int) else key)
    return ".".join(words)


def repeated(location: Location, names: list[str], what: str) -> Iterator[Problem]:
    """A problem for each name that is used a second time in a list."""
    seen = set()
    for i, name in enumerate(names):
        if name in seen:
            yield (*location, i), f"a second {what} '{name}'; remove or rename one"
        seen.add(name)
