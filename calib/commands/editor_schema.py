"""The JSON Schema that `calib init` writes, from which editors offer completion and help."""

from typing import Any

from pydantic import BaseModel
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue


class _AsTyped(GenerateJsonSchema):
    """Allows the short spellings, so that an editor does not mark them as faults."""

    def str_schema(self, schema: Any) -> JsonSchemaValue:
        """A number may stand for a text, as in `gamma_M: 1.5` or `column: 3`."""
        return super().str_schema(schema) | {"type": ["string", "number"]}

    def model_schema(self, schema: Any) -> JsonSchemaValue:
        """A word may stand for a block, as in `published: mori2002` or `optimise: false`."""
        return {key: part for key, part in super().model_schema(schema).items() if key != "type"}


def for_editors(study: type[BaseModel]) -> dict[str, Any]:
    """The schema of one kind of study."""
    return study.model_json_schema(schema_generator=_AsTyped)
