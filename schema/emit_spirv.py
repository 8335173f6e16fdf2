"""What each SPIR-V capability and extension needs of a device, and the components of SPIR-V's image formats."""
import json
from pathlib import Path
from typing import Any, Iterator
from xml.etree.ElementTree import Element

from c_source import counted_array, row, string
from capabilities import Capabilities
from registry import Registry, name_of

# The grammar may be newer than vk.xml, so what only the grammar has is not thereby forbidden. These extensions are
# known to be none of Vulkan's: they are for OpenCL, SYCL, OpenGL or FPGAs, or Vulkan has them only in SPIR-V's core.
FOREIGN_EXTENSIONS = {f"SPV_{vendor}_{name}" for vendor, names in {
    "AMD": "weak_linkage",
    "EXT": "arithmetic_fence optnone",
    "INTEL": """2d_block_io bfloat16_conversion bindless_images cache_controls debug_module
        device_side_avc_motion_estimation float_controls2 fp_fast_math_mode fp_max_error function_pointers
        function_variants global_variable_host_access inline_assembly int4 kernel_attributes long_composites
        masked_gather_scatter maximum_registers media_block_io memory_access_aliasing optnone predicated_io
        rounded_divide_sqrt split_barrier subgroup_buffer_prefetch subgroup_matrix_multiply_accumulate subgroups
        tensor_float32_conversion ternary_bitwise_function unstructured_loop_controls variable_length_array
        vector_compute""",
    "KHR": """bit_instructions linkonce_odr no_integer_wrap_decoration shader_atomic_counter_ops
        uniform_group_instructions""",
    "NV": "bindless_texture stereo_view_rendering",
}.items() for name in names.split()}
FPGA_PREFIX = "SPV_ALTERA_"
# Vulkan has taken all that it wants from the core of these versions.
SETTLED_VERSIONS = {f"1.{minor}" for minor in range(7)}

Enumerants = dict[str, dict[str, Any]]


def read_enumerants(grammar: Path, kind: str) -> Enumerants:
    kinds = json.loads(grammar.read_text(encoding="utf-8"))["operand_kinds"]
    enumerants = next(entry["enumerants"] for entry in kinds if entry["kind"] == kind)
    return {name: item for item in enumerants for name in [item["enumerant"], *item.get("aliases", [])]}


def foreign_extensions(known: Enumerants) -> set[str]:
    """An FPGA's extension has a second name, Intel's, which the grammar lists beside it."""
    spellings = (item.get("extensions", []) for item in known.values())
    return FOREIGN_EXTENSIONS.union(*(each for each in spellings if any(n.startswith(FPGA_PREFIX) for n in each)))


def is_foreign(name: str, known: Enumerants, listed: set[str], extensions: set[str]) -> bool:
    """Whether a capability is certainly none of Vulkan's. `extensions` are the foreign ones."""
    item = known[name]
    if listed & {item["enumerant"], *item.get("aliases", [])}:
        return False
    return (item.get("version") in SETTLED_VERSIONS or "Provisional" in name
            or bool(extensions.intersection(item.get("extensions", [])))
            or any(is_foreign(implied, known, listed, extensions) for implied in item.get("capabilities", [])))


def ways_of(element: Element, capabilities: Capabilities) -> Iterator[str]:
    known = {*capabilities.versions, *capabilities.extensions, *capabilities.features}
    for enable in element.findall("enable"):
        if "property" in enable.attrib:
            limit = capabilities.limit_spellings[enable.attrib["property"], enable.attrib["member"]]
            for provider in enable.attrib["requires"].split(","):
                yield row(f"CAPABILITY_{provider}", f"LIMIT_{limit}", enable.get("value"), string(enable.get("value")))
        else:
            name = enable.get("feature") or enable.get("extension") or enable.attrib["version"].replace("_API", "")
            if name in known:
                yield row(f"CAPABILITY_{name}")


def need_row(name: str, number: int, ways: list[str], foreign: bool) -> str:
    return row(string(name), number, int(foreign), f"(const SpirvWay[]){row(*dict.fromkeys(ways), row(0))}")


def emit_spirv(registry: Registry, capabilities: Capabilities, grammar: Path) -> Iterator[str]:
    def listed_ways(path: str) -> dict[str, list[str]]:
        return {name_of(element): list(ways_of(element, capabilities)) for element in registry.root.findall(path)}

    known = read_enumerants(grammar, "Capability")
    listed = listed_ways("spirvcapabilities/spirvcapability")
    extensions = listed_ways("spirvextensions/spirvextension")
    foreign = foreign_extensions(known) - set(extensions)
    # One number may have several names, each with ways of its own.
    names: dict[int, str] = {}
    ways: dict[int, list[str]] = {}
    for name in [*listed, *known]:
        if name in known:
            names.setdefault(known[name]["value"], name)
            ways.setdefault(known[name]["value"], []).extend(listed.get(name, []))
    yield '#include "shader/needs.h"'
    yield counted_array("SpirvNeed", "spirv_capabilities", (
        need_row(name, number, ways[number], is_foreign(name, known, set(listed), foreign))
        for number, name in sorted(names.items())))
    yield counted_array("SpirvNeed", "spirv_extensions", (
        need_row(name, 0, extensions.get(name, []), name in foreign) for name in sorted({*extensions, *foreign})))
    formats = {name: item["value"] for name, item in read_enumerants(grammar, "ImageFormat").items()}
    components = {formats[name_of(spelling)]: len(element.findall("component"))
                  for element in registry.root.findall("formats/format")
                  for spelling in element.findall("spirvimageformat") if name_of(spelling) in formats}
    yield counted_array("uint8_t", "spirv_format_components", (
        str(components.get(number, 0)) for number in range(max(components) + 1)))
