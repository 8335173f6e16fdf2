"""JSON Schemas for what a description holds beside Vulkan's structs: its devices, its preview and what it mutes."""
from typing import Any

from capabilities import Capabilities
from json_values import Schema, any_of, having, list_of, record, ref, text_like

SCENES = ["edges", "wires", "planes", "foliage", "shading", "hdr"]
VIEWS = ["resolved", "single-sampled", "side-by-side", "difference", "coverage", "invocations", "depth", "stencil",
         "pattern"]
FORMAT_STRUCTS = "^(?:formatProperties|VkFormatProperties(?:[23](?:KHR)?)?)$"
# These two change no verdict. Without them, openapi-typescript takes an object with no properties to be empty, and
# demands a pattern's type of the named members too.
OPEN: Schema = {"additionalProperties": True}
NO_MEMBER: Schema = {r"[^\s\S]": {}}


def described(description: str, schema: Schema) -> Schema:
    return {"description": description, **schema}


def whole(least: int, most: int, **more: Any) -> Schema:
    return {"type": ["integer", "null"], "minimum": least, "maximum": most, **more}


def numbers(fewest: int, most: int, items: Schema) -> Schema:
    return list_of(items, minItems=fewest, maxItems=most)


def name_of_handle(description: str, handle: str) -> Schema:
    return {"description": description, "title": handle, "type": ["string", "null"]}


def preview() -> Schema:
    value = {"type": "number", "minimum": -1_000_000, "maximum": 1_000_000}
    vertex = record({"position": described("x, y and optionally z, in normalised device coordinates",
                                           numbers(2, 3, value)),
                     "color": described("Linear red, green, blue and optionally alpha", numbers(3, 4, value))},
                    required=["position"])
    return record({
        "pipeline": name_of_handle("A graphics pipeline, or a lone multisample state", "VkPipeline"),
        "commandBuffer": name_of_handle("In place of pipeline: the state at its first draw", "VkCommandBuffer"),
        "attachment": described("The index of the colour attachment to show", whole(0, 2 ** 32 - 1)),
        "width": described("In pixels; 256 if left out", whole(1, 4096, examples=[256])),
        "height": described("In pixels; 256 if left out", whole(1, 4096, examples=[256])),
        "clear": described("The background: red, green, blue and optionally alpha", numbers(3, 4, value)),
        "scene": described("A built-in scene", any_of({"enum": SCENES}, {"type": "null"})),
        "triangles": described("In place of scene: lists of three vertices",
                               list_of(numbers(3, 3, vertex), maxItems=100_000)),
        "views": described("The pictures to draw; sample-0 to sample-63 show one sample",
                           list_of(any_of({"enum": VIEWS}, text_like("sample-[0-9]{1,2}")), maxItems=72)),
        "zoom": described("Each pixel becomes a square of this side", whole(1, 256)),
        "region": described("The part to show: x, y, width and height", numbers(4, 4, whole(0, 4096))),
        "showSamples": described("Draws each sample in its place; needs a zoom of 8", {"type": ["boolean", "null"]}),
        "probes": described("Pixels, as x and y, to report in full",
                            list_of(numbers(2, 2, whole(0, 4095)), maxItems=4096)),
    })


def names_or_map(names: Schema, as_map: Schema) -> Schema:
    return any_of(list_of(names), {"type": "object", **as_map})


def device(capabilities: Capabilities, limits: dict[str, Schema]) -> Schema:
    versions = [name.removeprefix("VK_VERSION_").replace("_", ".") for name in capabilities.versions]
    built_in = ["generous", *(f"vulkan-{version}" for version in versions), "VP_KHR_roadmap_2022",
                "VP_KHR_roadmap_2024"]
    feature_structs = {"^Vk": {"type": ["object", "null"], **OPEN}}
    api_version = described("The version that the application asks for", any_of(
        {"enum": versions}, text_like(r"(?:1\.|VK_(?:API_)?VERSION_1_)[0-9]+(?:\.[0-9.]+)?"),
        {"type": ["number", "null"]}))
    features = described("The features that are enabled; left out, all that the profile has", names_or_map(
        ref("feature"), {"propertyNames": any_of(ref("feature"), {"pattern": "^Vk"}),
                         "patternProperties": feature_structs, "additionalProperties": ref("BOOL")}))
    return record({
        "profile": described("What the hardware supports: a profile's name, or a whole Vulkan Profiles document",
                             {"type": ["string", "object", "null"], "examples": built_in, **OPEN}),
        "profileName": described("Which profile of that document", ref("STRING")),
        "apiVersion": api_version,
        "extensions": described("The extensions that are enabled; left out, all that the profile has", names_or_map(
            ref("extension"),
            {"propertyNames": ref("extension"), "additionalProperties": {"type": ["integer", "boolean", "null"]}})),
        "features": features,
        "recorded": described("What an imported application enabled",
                              record({"apiVersion": api_version, "features": features})),
        "properties": described("Limits that replace the profile's", record(
            {**limits, "limits": ref("VkPhysicalDeviceLimits")}, patternProperties=feature_structs | NO_MEMBER)),
        "formats": described("Format support that replaces the profile's", {
            "type": ["object", "null"], "propertyNames": ref("VkFormat"),
            "additionalProperties": ref("formatSupport")}),
    })


def request_definitions(capabilities: Capabilities, limits: dict[str, Schema]) -> dict[str, Schema]:
    feature = any_of(ref("VkFormatFeatureFlags"), ref("VkFormatFeatureFlags2"))
    features = any_of(feature, list_of(feature))
    return {
        "device": device(capabilities, limits),
        "extension": {"enum": capabilities.extensions},
        "feature": {"enum": sorted(capabilities.features)},
        "formatSupport": record(
            {"linearTilingFeatures": features, "optimalTilingFeatures": features, "bufferFeatures": features,
             "sampleCounts": described("The exact set", ref("VkSampleCountFlags"))},
            patternProperties={FORMAT_STRUCTS: ref("formatSupport"), **NO_MEMBER}),
        "preview": preview(),
        "shaderFile": {"type": "object", "properties": {"file": ref("fileName")}, "required": ["file"],
                       "additionalProperties": False},
        "fileName": described("A SPIR-V file, which the vkvet client reads; the daemon does not", {"type": "string"}),
    }


def request_members() -> dict[str, Schema]:
    """Those that may also stand beside the members of a lone struct."""
    muted = any_of(text_like(r"[0-9]{5}|(?:/|VUID-|vkvet-)[\s\S]*"), whole(0, 99_999))
    return {
        "$schema": {"description": "For editors; not read"},
        "device": described("What the description is checked for", ref("device")),
        "devices": described("In place of device: a report for each", numbers(1, 64, ref("device"))),
        "ignore": described("Findings to mute: by id, by five digits, or at and below a path", list_of(muted)),
        "preview": described("What /v1/preview draws", ref("preview")),
        "imported": {"description": "Where an import came from; what it omitted is reported as unchecked",
                     "properties": {"omitted": {"items": having("path", "reason")}}},
    }
