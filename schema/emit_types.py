"""The tables of structs, commands, enums, constants and capabilities."""
from typing import Iterator, Optional

from c_source import array, c_name, counted_array, row, string
from capabilities import Capabilities
from members import Reading, reading_of
from registry import Enum, Member, Registry, Struct, name_of
from valid_usage import Rule

TARGET_PREFIXES = {"STRUCT": "STRUCT", "HANDLE": "HANDLE", "ENUM": "ENUM", "BIT": "ENUM", "FLAGS": "ENUM"}
VALUE_MIXER = 0x9E3779B97F4A7C15  # as in registry/types.h
MEMBER_RULES = ("parameter", "arraylength", "zerobitmask")


def provider_list(providers: Optional[set[str]]) -> str:
    if not providers or "VK_VERSION_1_0" in providers:
        return "NULL"
    ordered = sorted(providers, key=lambda name: (not name.startswith("VK_VERSION"), "_KHR_" not in name, name))
    return "(const Capability[])" + row(*(f"CAPABILITY_{name}" for name in ordered), 0)


def member_traits(registry: Registry, struct: Struct, member: Member, rules: dict[str, Rule]) -> str:
    traits = ["MEMBER_OPTIONAL"] * member.optional[0] + ["MEMBER_OPTIONAL_ELEMENTS"] * any(member.optional[1:])
    for kind in MEMBER_RULES:
        rule = rules.get(f"VUID-{struct.name}-{member.name}-{kind}")
        # "If the list is not NULL, its count is not 0" always holds, since an empty list is NULL.
        if rule and not (kind == "arraylength" and rule.text.startswith("If ")):
            traits.append(f"MEMBER_RULE_{kind.upper()}")
    # A mask that is not optional must have a flag. Its -parameter rule stands for that too.
    reading = reading_of(registry, struct, member)
    if (reading.kind, reading.shape) == ("FLAGS", "VALUE") and traits == ["MEMBER_RULE_PARAMETER"]:
        traits.append("MEMBER_NEEDS_A_FLAG")
    return " | ".join(traits) or "0"


def element_size(struct: Struct, member: Member, reading: Reading) -> str:
    value = f"(({c_name(struct.name)} *)0)->{member.name}"
    depth = {"VALUE": 0, "FIXED": len(member.dimensions)}.get(reading.shape, 1)
    return f"sizeof {value}{'[0]' * depth}"


def member_target(struct: Struct, member: Member, reading: Reading) -> str:
    has_features = struct.name == "VkPhysicalDeviceFeatures" or "VkPhysicalDeviceFeatures2" in struct.extends
    if has_features and member.type == "VkBool32":
        return f"CAPABILITY_{member.name}"
    return f"{TARGET_PREFIXES[reading.kind]}_{reading.target}" if reading.target else "0"


def member_row(registry: Registry, struct: Struct, member: Member, rules: dict[str, Rule]) -> str:
    reading = reading_of(registry, struct, member)
    names = [other.name for other in struct.members]
    return row(
        string(member.name), f"offsetof({c_name(struct.name)}, {member.name})",
        f"sizeof(({c_name(struct.name)} *)0)->{member.name}", element_size(struct, member, reading),
        member_target(struct, member, reading),
        names.index(reading.count) if reading.count else -1,
        f"KIND_{reading.kind}", f"SHAPE_{reading.shape}", member_traits(registry, struct, member, rules),
        len(member.name))


def acts(command: Struct) -> bool:
    """Debug labels and markers are listed as actions, but do no work on the device."""
    tasks = command.attributes.get("tasks", "").split(",")
    return ("action" in tasks or "synchronization" in tasks) and "Debug" not in command.name


def holds_stype(registry: Registry, struct: Struct) -> bool:
    readings = (reading_of(registry, struct, member) for member in struct.members)
    inner = (r.target for r in readings if r.target and r.kind == "STRUCT" and r.shape == "VALUE")
    return any(registry.structs[name].stype for name in inner)


def struct_traits(registry: Registry, struct: Struct, rules: dict[str, Rule]) -> str:
    scope = struct.attributes.get("renderpass") if f"VUID-{struct.name}-renderpass" in rules else None
    traits = {
        "STRUCT_IS_UNION": struct.category == "union",
        "STRUCT_IS_COMMAND": struct.category == "command",
        "STRUCT_HAS_STYPE": struct.stype is not None,
        "STRUCT_HOLDS_STYPE": holds_stype(registry, struct),
        "STRUCT_MAY_REPEAT": struct.allows_duplicates,
        "COMMAND_INSIDE_PASS": scope == "inside",
        "COMMAND_OUTSIDE_PASS": scope == "outside",
        "COMMAND_PRIMARY_ONLY": f"VUID-{struct.name}-bufferlevel" in rules,
        "COMMAND_NOT_WHILE_SUSPENDED": f"VUID-{struct.name}-suspended" in rules,
        "COMMAND_ACTS": acts(struct),
        "COMMAND_DRAWS": struct.name.startswith("vkCmdDraw"),
    }
    return " | ".join(name for name, holds in traits.items() if holds) or "0"


def emit_structs(registry: Registry, limits: Struct, rules: dict[str, Rule]) -> Iterator[str]:
    rows = [row(string(""))]
    for struct in [*registry.structs.values(), limits]:
        members = f"members_{struct.name}" if struct.members else "(const Member[1]){{0}}"
        if struct.members:
            yield array(f"static const Member {members}",
                        (member_row(registry, struct, m, rules) for m in struct.members))
        extends = [f"STRUCT_{name}" for name in struct.extends if name in registry.structs]
        rows.append(row(
            string(struct.name), members, len(struct.members), f"sizeof({c_name(struct.name)})",
            f"STRUCT_{c_name(struct.name)}", struct.stype or 0, struct_traits(registry, struct, rules),
            "(const StructId[])" + row(*extends, 0), provider_list(registry.providers.get(struct.name))))
    yield array("const StructType struct_types", rows)
    spellings = sorted(registry.spellings(set(registry.structs)).items())
    yield counted_array("Named", "struct_names", (row(string(a), f"STRUCT_{c_name(n)}") for a, n in spellings))
    stypes = registry.enums["VkStructureType"].values
    by_stype = {registry.canonical(s.stype): s.name for s in registry.structs.values() if s.stype}
    yield array("const StructId structs_by_stype",
                (f"STRUCT_{by_stype.get(name, 'NONE')}" for _, name in sorted((v, n) for n, v in stypes.items())))


def bit_pattern(enum: Enum, value: int) -> int:
    return value & ((1 << enum.width) - 1)


def value_slots(values: list[int]) -> tuple[list[int], int]:
    """The hash table that enum_by_value() reads, and its shift. An empty slot ends each run, also the last."""
    shift = 64 - (4 * len(values)).bit_length()
    slots = [0] * (2 ** (64 - shift) + len(values))
    for index, value in enumerate(values):
        slots[slots.index(0, value * VALUE_MIXER % 2 ** 64 >> shift)] = index + 1
    return slots, shift


def emit_enums(registry: Registry) -> Iterator[str]:
    aliases: dict[str, list[str]] = {}
    for alias in registry.aliases:
        aliases.setdefault(registry.canonical(alias), []).append(alias)
    rows = []
    for enum in registry.enums.values():
        values = sorted((bit_pattern(enum, value), name) for name, value in enum.values.items())
        names = sorted((spelling, value) for value, name in values for spelling in [name, *aliases.get(name, [])])
        slots, shift = value_slots([value for value, _ in values] or [0])
        if not values:
            rows.append(row(string(enum.name), "NULL", 0, "NULL", 0, "(const uint16_t[8]){0}", shift, enum.is_flags))
            continue
        yield array(f"static const EnumValue values_{enum.name}",
                    (row(string(n), f"{v}u", provider_list(registry.providers.get(n))) for v, n in values))
        yield array(f"static const Named names_{enum.name}", (row(string(n), f"{v}u") for n, v in names))
        rows.append(row(string(enum.name), f"values_{enum.name}", len(values), f"names_{enum.name}", len(names),
                        "(const uint16_t[])" + row(*slots), shift, enum.is_flags))
    yield array("const EnumType enum_types", rows)


def emit_capabilities(registry: Registry, capabilities: Capabilities) -> Iterator[str]:
    instance = {name_of(e) for e in registry.extensions if e.get("type") == "instance"}
    names = capabilities.versions + capabilities.extensions + sorted(capabilities.features)
    yield array("const CapabilityInfo capability_infos", [row(string("")), *(
        row(string(name), provider_list(capabilities.features.get(name)), name in instance) for name in names)])
    yield counted_array("LimitSpelling", "limit_spellings", (
        row(f"STRUCT_{struct}", string(member), f"LIMIT_{limit}")
        for (struct, member), limit in capabilities.limit_spellings.items()))


def emit_types(registry: Registry, capabilities: Capabilities, rules: dict[str, Rule]) -> Iterator[str]:
    yield '#include "registry/capabilities.h"\n#include "registry/types.h"'
    yield from emit_structs(registry, Struct("Limits", list(capabilities.limits.values()), "struct"), rules)
    yield from emit_enums(registry)
    yield from emit_capabilities(registry, capabilities)
    yield array("const char *const handle_names", map(string, ["", *registry.handles]))
    constants = sorted(name for name in registry.constants if registry.canonical(name) in registry.declared)
    rows = (row(string(name), f"(uint64_t){name}", f"(double){name}") for name in constants)
    yield counted_array("Constant", "constants", rows)
