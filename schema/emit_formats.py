"""The table of formats, in the order of their values."""
from typing import Iterator
from xml.etree.ElementTree import Element

from c_source import array, row, string
from registry import Registry, name_of

BIT_FIELDS = {"R": "bits[0]", "G": "bits[1]", "B": "bits[2]", "A": "bits[3]", "D": "depth_bits", "S": "stencil_bits"}


def format_row(element: Element) -> str:
    components = {name_of(component): component for component in element.findall("component")}
    planes = [row(p.get("compatible"), p.get("widthDivisor"), p.get("heightDivisor")) for p in element.findall("plane")]
    fields: dict[str, object] = {
        "format": name_of(element),
        "class_name": string(element.get("class")),
        "block_size": element.get("blockSize"),
        "block_extent": row(*element.get("blockExtent", "1,1,1").split(",")),
        "component_count": len(components),
        "numeric": "NUMERIC_" + next(iter(components.values())).attrib["numericFormat"],
        "is_compressed": int("compressed" in element.attrib),
        "packed_bits": element.get("packed", 0),
        "chroma": element.get("chroma", 0),
        "plane_count": len(planes),
        "planes": row(*planes or [row(0)]),
    }
    for name, component in components.items():
        if component.attrib["bits"].isdigit():
            fields[BIT_FIELDS[name]] = component.attrib["bits"]
    return row(*(f".{name} = {value}" for name, value in fields.items()))


def emit_formats(registry: Registry) -> Iterator[str]:
    elements = {name_of(element): element for element in registry.root.findall("formats/format")}
    values = registry.enums["VkFormat"].values
    yield '#include "registry/formats.h"'
    yield array("const FormatInfo format_infos", (
        format_row(elements[name]) if name in elements else row(f".format = {name}", '.class_name = ""')
        for name in sorted(values, key=values.__getitem__)))
