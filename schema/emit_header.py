"""The generated header: ids of types and capabilities, the commands' parameters and the limits as structs."""
from typing import Iterator

from c_source import c_name, enumeration
from capabilities import Capabilities
from id_lists import pinned_version
from registry import Member, Registry


def struct_definition(name: str, members: list[Member]) -> str:
    declarations = [m.declaration if m.pointers else m.declaration.removeprefix("const ") for m in members]
    body = "".join(f"    {declaration};\n" for declaration in declarations or ["char unused"])
    return f"typedef struct {name} {{\n{body}}} {name};"


def ids(prefix: str, names: list[str], spellings: dict[str, str]) -> list[str]:
    """Aliases get ids too, so that code keeps compiling when a newer registry promotes a name."""
    aliases = [f"{prefix}_{c_name(alias)} = {prefix}_{c_name(name)}"
               for alias, name in sorted(spellings.items()) if alias != name]
    return [*(f"{prefix}_{c_name(name)}" for name in names), f"{prefix}_COUNT", *aliases]


def name_slot_count(registry: Registry, capabilities: Capabilities) -> int:
    """A power of two that leaves the table of registry/names.c at most about half full. sTypes are in it twice."""
    values = sum(len(enum.values) for enum in registry.enums.values()) + len(registry.enums["VkStructureType"].values)
    others = len(registry.aliases) + len(registry.structs) + len(registry.constants)
    return 2 << (values + others + len(capabilities.extensions) + len(capabilities.features)).bit_length()


def emit_header(registry: Registry, capabilities: Capabilities, version: str) -> Iterator[str]:
    yield "#pragma once\n#define VK_ENABLE_BETA_EXTENSIONS\n#define VK_NO_PROTOTYPES"
    for header in ("core", "android", "beta", "metal"):
        yield f"#include <vulkan/vulkan_{header}.h>"
    yield f'_Static_assert(VK_HEADER_VERSION == {registry.header_version()}, "the headers and vk.xml differ");'
    yield f'#define REGISTRY_VERSION "{version}"'
    yield f"#define IS_PINNED_REGISTRY {int(version == pinned_version())}"
    commands = {name: s for name, s in registry.structs.items() if s.category == "command"}
    for name, command in commands.items():
        yield struct_definition(c_name(name), command.members)
    for alias, name in sorted(registry.spellings(set(commands)).items()):
        if alias != name:
            yield f"typedef {c_name(name)} {c_name(alias)};"
    yield struct_definition("Limits", list(capabilities.limits.values()))
    yield enumeration("StructId", ["STRUCT_NONE", *ids("STRUCT", [*registry.structs, "Limits"],
                                                       registry.spellings(set(registry.structs)))])
    enum_spellings = registry.spellings(set(registry.enums) | set(registry.flags_of_bits))
    yield enumeration("EnumId", ids("ENUM", list(registry.enums),
                                    {a: registry.flags_of_bits.get(n, n) for a, n in enum_spellings.items()}))
    yield enumeration("HandleId", ["HANDLE_NONE", *ids("HANDLE", registry.handles, {})])
    yield enumeration("LimitId", ids("LIMIT", list(capabilities.limits), {}))
    features = sorted(capabilities.features)
    yield enumeration("Capability", [
        "CAPABILITY_NONE", *ids("CAPABILITY", capabilities.versions + capabilities.extensions + features, {}),
        f"FIRST_EXTENSION = CAPABILITY_{capabilities.extensions[0]}", f"FIRST_FEATURE = CAPABILITY_{features[0]}"])
    yield f"enum {{ NAME_SLOT_COUNT = {name_slot_count(registry, capabilities)} }};"
    yield f"enum {{ FORMAT_COUNT = {len(registry.enums['VkFormat'].values)} }};"
    members = len(capabilities.limits) + sum(len(struct.members) for struct in registry.structs.values())
    yield f"enum {{ MEMBER_COUNT = {members} }};"
    states = sorted(registry.enums["VkDynamicState"].values.values())
    yield f"enum {{ DYNAMIC_STATE_COUNT = {len(states)} }};"
    choices = "".join(f"(state) == {value} ? {index} : " for index, value in enumerate(states))
    yield f"#define DYNAMIC_STATE_INDEX(state) ({choices}DYNAMIC_STATE_COUNT)"
