"""What each SPIR-V capability and extension needs of a device, and the components of SPIR-V's image formats."""
import json
from pathlib import Path
from typing import Iterator
from xml.etree.ElementTree import Element

from c_source import counted_array, row, string
from capabilities import Capabilities
from registry import Registry, name_of

# vk.xml names capabilities, and SPIR-V's grammar numbers them. These are missing from the grammar of Debian 12.
NEWER_CAPABILITIES = {
    "TileImageColorReadAccessEXT": 4166, "TileImageDepthReadAccessEXT": 4167, "TileImageStencilReadAccessEXT": 4168,
    "TextureSampleWeightedQCOM": 4484, "TextureBoxFilterQCOM": 4485, "TextureBlockMatchQCOM": 4486,
    "TextureBlockMatch2QCOM": 4498, "ShaderEnqueueAMDX": 5067, "QuadControlKHR": 5087,
    "ComputeDerivativeGroupQuadsKHR": 5288, "RayTracingPositionFetchKHR": 5336,
    "ComputeDerivativeGroupLinearKHR": 5350, "RayQueryPositionFetchKHR": 5391, "CooperativeVectorNV": 5394,
    "AtomicFloat16VectorNV": 5404, "RawAccessChainsNV": 5414, "RayTracingSpheresGeometryNV": 5418,
    "RayTracingLinearSweptSpheresGeometryNV": 5419, "CooperativeMatrixReductionsNV": 5430,
    "CooperativeMatrixConversionsNV": 5431, "CooperativeMatrixPerElementOperationsNV": 5432,
    "CooperativeMatrixTensorAddressingNV": 5433, "CooperativeMatrixBlockLoadsNV": 5434,
    "CooperativeVectorTrainingNV": 5435, "RayTracingClusterAccelerationStructureNV": 5437, "TensorAddressingNV": 5439,
    "CooperativeMatrixKHR": 6022, "ReplicatedCompositesEXT": 6024, "FloatControls2": 6029,
}
NEVER_NUMBERED = {"ClusterCullingShadingHUAWEI"}


def read_enumerants(grammar: Path, kind: str) -> dict[str, int]:
    kinds = json.loads(grammar.read_text(encoding="utf-8"))["operand_kinds"]
    enumerants = next(entry["enumerants"] for entry in kinds if entry["kind"] == kind)
    return {name: item["value"] for item in enumerants for name in [item["enumerant"], *item.get("aliases", [])]}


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


def need_row(name: str, number: int, ways: list[str]) -> str:
    return row(string(name), number, f"(const SpirvWay[]){row(*dict.fromkeys(ways), row(0))}")


def emit_spirv(registry: Registry, capabilities: Capabilities, grammar: Path) -> Iterator[str]:
    numbers = read_enumerants(grammar, "Capability") | NEWER_CAPABILITIES
    listed = {name_of(element): element for element in registry.root.findall("spirvcapabilities/spirvcapability")}
    # One number may have several names, each with ways of its own.
    names: dict[int, str] = {}
    ways: dict[int, list[str]] = {}
    for name in [*listed, *numbers]:
        if name in numbers:
            names.setdefault(numbers[name], name)
            ways.setdefault(numbers[name], []).extend(ways_of(listed[name], capabilities) if name in listed else [])
    yield '#include "shader/needs.h"'
    yield counted_array("SpirvNeed", "spirv_capabilities", (need_row(names[n], n, ways[n]) for n in sorted(names)))
    yield f"const bool spirv_capabilities_are_complete = {int(set(listed) <= set(numbers) | NEVER_NUMBERED)};"
    extensions = sorted(registry.root.findall("spirvextensions/spirvextension"), key=name_of)
    yield counted_array("SpirvNeed", "spirv_extensions", (
        need_row(name_of(element), 0, list(ways_of(element, capabilities))) for element in extensions))
    formats = read_enumerants(grammar, "ImageFormat")
    components = {formats[name_of(spelling)]: len(element.findall("component"))
                  for element in registry.root.findall("formats/format")
                  for spelling in element.findall("spirvimageformat") if name_of(spelling) in formats}
    yield counted_array("uint8_t", "spirv_format_components", (
        str(components.get(number, 0)) for number in range(max(components) + 1)))
