"""How each member is read: its kind and its shape, as server/registry/types.h defines them."""
from dataclasses import dataclass
from typing import Optional

from registry import Member, Registry, Struct

SCALARS = {
    "uint8_t": "U8", "uint16_t": "U16", "uint32_t": "U32", "uint64_t": "U64", "size_t": "U64", "int8_t": "I8",
    "int16_t": "I16", "int32_t": "I32", "int": "I32", "int64_t": "I64", "float": "FLOAT", "double": "DOUBLE",
    "VkBool32": "BOOL",
}


@dataclass
class Reading:
    kind: str
    shape: str = "VALUE"
    target: Optional[str] = None  # the struct, enum or handle type
    count: Optional[str] = None  # the member that holds a list's length


def element_reading(registry: Registry, type_name: str) -> Reading:
    name = registry.canonical(type_name)
    scalar = SCALARS.get(name) or SCALARS.get(registry.base_types.get(name, ""))
    enum = registry.enum_of(name)
    if scalar:
        return Reading(scalar)
    if enum:
        kind = "BIT" if name in registry.flags_of_bits else "FLAGS" if enum.is_flags else "ENUM"
        return Reading(kind, target=enum.name)
    if name in registry.handles:
        return Reading("HANDLE", target=name)
    if name in registry.structs:
        return Reading("STRUCT", target=name)
    return Reading("OPAQUE")


def reading_of(registry: Registry, struct: Struct, member: Member) -> Reading:
    length = (member.length or "").split(",")[0]
    count = length if any(other.name == length for other in struct.members) else None
    if member.name in ("sType", "pNext"):
        return Reading("STYPE" if member.name == "sType" else "CHAIN")
    if member.name == "pCode":
        return Reading("BYTES", count="codeSize")
    if member.type == "void" and count and member.pointers == 1:
        return Reading("BYTES", count=count)
    if member.type == "char" and member.pointers == 2:
        return Reading("STRING", "LIST", count=count)
    if member.type == "char":
        return Reading("STRING" if member.pointers else "CHARACTERS")
    reading = element_reading(registry, member.type)
    if member.pointers > 1 or reading.kind == "OPAQUE":
        return Reading("OPAQUE")
    if member.pointers:
        reading.shape, reading.count = ("LIST", count) if length else ("POINTER", None)
    elif member.dimensions:
        reading.shape = "FIXED"
    return reading
