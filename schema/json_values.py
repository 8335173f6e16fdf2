"""JSON Schemas for the spellings of one value, as server/decode/scalars.c reads them."""
from os.path import commonprefix
from typing import Any, Iterable

from registry import Enum, Registry

Schema = dict[str, Any]

BLANKS = r"[ \t]*"
DIGITS = "-?(?:0[xX][0-9a-fA-F]+|[0-9]+)"
# What strtod() takes.
REAL = (r"\s*[-+]?(?:(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|0[xX][0-9a-fA-F.]+(?:[pP][-+]?[0-9]+)?"
        r"|[iI][nN][fF](?:[iI][nN][iI][tT][yY])?|[nN][aA][nN](?:\(\w*\))?)")


def ref(name: str, **more: Any) -> Schema:
    return {"$ref": f"#/$defs/{name}", **more}


def any_of(*choices: Schema) -> Schema:
    return {"anyOf": list(choices)}


def text_like(pattern: str) -> Schema:
    return {"type": "string", "pattern": f"^(?:{pattern})$"}


def list_of(items: Schema, **more: Any) -> Schema:
    return {"type": ["array", "null"], "items": items, **more}


def record(properties: dict[str, Any], **more: Any) -> Schema:
    return {"type": ["object", "null"], "properties": properties, "additionalProperties": False, **more}


def having(*keys: str) -> Schema:
    """Linters of OpenAPI want each required member declared beside the requirement."""
    return {"properties": dict.fromkeys(keys, True), "required": list(keys)}


def alternatives(names: Iterable[str]) -> str:
    """A pattern for any of the names. Editors offer what an enum holds, and keep quiet about a pattern."""
    ordered = sorted(names)
    prefix = commonprefix(ordered)
    return f"{prefix}(?:{'|'.join(name[len(prefix):] for name in ordered)})" if ordered else ""


def integer(bits: int, is_signed: bool) -> Schema:
    lowest, highest = (-2 ** (bits - 1), 2 ** (bits - 1) - 1) if is_signed else (0, 2 ** bits - 1)
    # Tools that hold numbers as doubles write the largest 64-bit value as 2^64.
    return any_of({"type": ["integer", "null"], "minimum": lowest, "maximum": highest + (highest == 2 ** 64 - 1)},
                  ref("integerText"))


def scalar_definitions(registry: Registry) -> dict[str, Schema]:
    """By the kinds of members.py."""
    constants = alternatives(name for name in registry.constants if registry.canonical(name) in registry.declared)
    real = any_of({"type": ["number", "null"]}, text_like(f"{REAL}|{constants}"))
    return {
        "integerText": text_like(f"{DIGITS}|{constants}"),
        "enumNumber": {"type": ["integer", "string", "null"], "pattern": f"^{BLANKS}{DIGITS}{BLANKS}$"},
        "paddedName": text_like(rf"[ \t]+VK_\w+{BLANKS}|VK_\w+[ \t]+"),
        **{f"{sign}{bits}": integer(bits, sign == "I") for sign in "UI" for bits in (8, 16, 32, 64)},
        "BOOL": any_of({"type": "boolean"}, ref("U32")),
        "FLOAT": real,
        "DOUBLE": real,
        "STRING": {"type": ["string", "null"]},
        "CHARACTERS": {"type": ["string", "null"]},
        "HANDLE": any_of({"type": ["string", "null"]}, {"type": "number", "minimum": 0, "maximum": 0}),
        "BYTES": any_of({"type": ["string", "null"], "contentEncoding": "base64"}, ref("shaderFile")),
        "OPAQUE": {"type": "null"},
    }


def enum_definitions(enum: Enum, aliases: list[str]) -> dict[str, Schema]:
    """One value has a definition of its own, since TypeScript has no type for a list that refers to itself so."""
    choices = [{"enum": list(enum.values)}] * bool(enum.values) + [ref("enumNumber")]
    if enum.is_flags:
        word = "|".join(filter(None, [DIGITS, alternatives([*enum.values, *aliases])]))
        choices.append(text_like(rf"(?:{BLANKS}(?:{word}){BLANKS}(?:\|(?!$)|$))*"))
    else:
        choices += [ref("paddedName")] + [text_like(alternatives(aliases))] * bool(aliases)
    length = {} if enum.is_flags else {"minItems": 1, "maxItems": 1}
    one = f"one{enum.name}"
    return {enum.name: any_of(ref(one), {"type": "array", "items": ref(one), **length}), one: any_of(*choices)}
