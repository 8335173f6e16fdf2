"""Reads vk.xml into the model from which every table is made."""
import re
import xml.etree.ElementTree as ElementTree
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterator, Optional
from xml.etree.ElementTree import Element

# Platforms whose headers compile without that platform's own.
PLATFORMS = {None, "provisional", "android", "metal"}
RECORDING_COMMANDS = ("vkBeginCommandBuffer", "vkEndCommandBuffer")


@dataclass
class Member:
    """A struct's member or a command's parameter."""
    name: str
    type: str
    declaration: str
    pointers: int
    dimensions: list[str]
    length: Optional[str]
    optional: list[bool]
    limit_type: Optional[str]
    is_bit_field: bool
    stype: Optional[str]


@dataclass
class Struct:
    """A struct, a union, or the parameters of a command."""
    name: str
    members: list[Member]
    category: str
    extends: list[str] = field(default_factory=list)
    allows_duplicates: bool = False
    attributes: dict[str, str] = field(default_factory=dict)

    @property
    def stype(self) -> Optional[str]:
        return self.members[0].stype if self.members else None


@dataclass
class Enum:
    """An enum, or a flags type with its bits."""
    name: str
    is_flags: bool
    width: int
    values: dict[str, int] = field(default_factory=dict)


def is_vulkan(element: Element, attribute: str = "api") -> bool:
    return "vulkan" in element.get(attribute, "vulkan").split(",")


def name_of(element: Element) -> str:
    return element.get("name") or element.findtext("name") or element.findtext("proto/name") or ""


def read_member(element: Element) -> Member:
    parts = [element.text or ""]
    for child in element:
        parts += ["" if child.tag == "comment" else child.text or "", child.tail or ""]
    declaration = " ".join("".join(parts).split())
    return Member(
        name=name_of(element), type=element.findtext("type") or "", declaration=declaration,
        pointers=declaration.count("*"), dimensions=re.findall(r"\[(\w+)\]", declaration),
        length=element.get("altlen") or element.get("len"),
        optional=[word == "true" for word in element.get("optional", "false").split(",")],
        limit_type=element.get("limittype"), is_bit_field=":" in declaration, stype=element.get("values"))


def enum_value(element: Element, extension_number: int) -> int:
    if "bitpos" in element.attrib:
        return 1 << int(element.attrib["bitpos"])
    if "value" in element.attrib:
        return int(element.attrib["value"], 0)
    number = int(element.get("extnumber", extension_number))
    value = 1_000_000_000 + (number - 1) * 1000 + int(element.attrib["offset"])
    return -value if element.get("dir") == "-" else value


class Registry:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.root = ElementTree.parse(folder / "vk.xml").getroot()
        self.versions = [e for e in self.root.findall("feature") if is_vulkan(e)]
        self.extensions = [e for e in self.root.findall("extensions/extension") if is_vulkan(e, "supported")]
        self.aliases: dict[str, str] = {}
        # For each type, value and command: the versions and extensions of which any one brings it.
        self.providers: dict[str, set[str]] = {}
        self.declared: set[str] = set()
        self.structs: dict[str, Struct] = {}
        self.enums: dict[str, Enum] = {}
        self.flags_of_bits: dict[str, str] = {}
        self.handles: list[str] = []
        self.base_types: dict[str, str] = {}
        self.constants = [name_of(e) for e in self.root.findall("enums[@name='API Constants']/enum")]
        self.read_aliases()
        self.read_providers()
        self.read_types()
        self.read_values()
        self.read_commands()
        self.drop_structs_with_bit_fields()

    def canonical(self, name: str) -> str:
        while name in self.aliases:
            name = self.aliases[name]
        return name

    def spellings(self, names: set[str]) -> dict[str, str]:
        """The names and their aliases, each with the name that it stands for."""
        aliases = {alias: self.canonical(alias) for alias in self.aliases if self.canonical(alias) in names}
        return {**{name: name for name in names}, **aliases}

    def requirements(self) -> Iterator[tuple[str, Element, Element]]:
        """Each thing that a version or an extension brings, after that provider's name and element."""
        for provider in self.versions + self.extensions:
            is_version = provider.tag == "feature"
            name = "VK_VERSION_" + provider.attrib["number"].replace(".", "_") if is_version else name_of(provider)
            for block in filter(is_vulkan, provider.findall("require")):
                for item in filter(is_vulkan, block):
                    yield name, provider, item

    def read_aliases(self) -> None:
        items = [item for _, _, item in self.requirements()]
        for path in ("types/type", "enums/enum", "commands/command"):
            items += filter(is_vulkan, self.root.findall(path))
        self.aliases = {name_of(item): item.attrib["alias"] for item in items if "alias" in item.attrib}

    def read_providers(self) -> None:
        for name, provider, item in self.requirements():
            if item.tag in ("type", "enum", "command"):
                self.providers.setdefault(self.canonical(name_of(item)), set()).add(name)
                if provider.get("platform") in PLATFORMS:
                    self.declared.add(self.canonical(name_of(item)))
        for extension in self.extensions:
            if extension.get("promotedto", "").startswith("VK_VERSION"):
                self.pass_on_joint_values(extension)

    def pass_on_joint_values(self, promoted: Element) -> None:
        """A value that a promoted extension brings jointly with another stays out of core, and needs only the other."""
        known = {name_of(extension) for extension in self.extensions}
        for block in filter(is_vulkan, promoted.findall("require")):
            others = known.intersection(re.findall(r"\w+", block.get("depends", "")))
            for item in filter(is_vulkan, block.findall("enum") if others else []):
                providers = self.providers[self.canonical(name_of(item))]
                if not any(name.startswith("VK_VERSION") for name in providers):
                    providers.discard(name_of(promoted))
                    providers.update(others)

    def read_types(self) -> None:
        for element in filter(is_vulkan, self.root.findall("types/type")):
            name, category = name_of(element), element.get("category")
            if name in self.aliases:
                continue
            if category in ("struct", "union") and name in self.declared:
                extends = [self.canonical(n) for n in element.get("structextends", "").split(",") if n]
                members = [read_member(m) for m in element.findall("member") if is_vulkan(m)]
                self.structs[name] = Struct(name, members, category, extends, element.get("allowduplicate") == "true")
            elif category == "bitmask":
                self.enums[name] = Enum(name, True, 64 if element.findtext("type") == "VkFlags64" else 32)
                bits = element.get("requires") or element.get("bitvalues")
                if bits:
                    self.flags_of_bits[self.canonical(bits)] = name
            elif category == "handle":
                self.handles.append(name)
            elif category == "basetype" and "*" not in "".join(element.itertext()):
                self.base_types[name] = element.findtext("type") or ""

    def enum_of(self, type_name: str) -> Optional[Enum]:
        name = self.canonical(type_name)
        return self.enums.get(self.flags_of_bits.get(name, name))

    def read_values(self) -> None:
        for block in self.root.findall("enums"):
            name = name_of(block)
            if block.get("type") == "enum":
                self.enums[name] = Enum(name, False, 32)
            for item in filter(is_vulkan, block.findall("enum")):
                self.add_value(name, item, 0)
                # A value that is part of its type needs nothing more, though an extension may add an alias of it.
                self.providers.pop(name_of(item), None)
        for _, provider, item in self.requirements():
            if item.tag == "enum" and "extends" in item.attrib:
                number = int(provider.attrib["number"]) if provider.tag == "extension" else 0
                self.add_value(item.attrib["extends"], item, number)

    def add_value(self, type_name: str, item: Element, extension_number: int) -> None:
        enum = self.enum_of(type_name)
        if enum and "alias" not in item.attrib:
            enum.values[name_of(item)] = enum_value(item, extension_number)

    def read_commands(self) -> None:
        for element in filter(is_vulkan, self.root.findall("commands/command")):
            name = name_of(element)
            if name in self.declared and (name.startswith("vkCmd") or name in RECORDING_COMMANDS):
                parameters = [read_member(p) for p in element.findall("param") if is_vulkan(p)]
                self.structs[name] = Struct(name, parameters[1:], "command", attributes=dict(element.attrib))

    def drop_structs_with_bit_fields(self) -> None:
        """A bit field has no offset. Such structs live in GPU memory, which descriptions do not hold."""
        dropped = {s.name for s in self.structs.values() if any(m.is_bit_field for m in s.members)}
        while dropped:
            self.structs = {name: s for name, s in self.structs.items() if name not in dropped}
            dropped = {s.name for s in self.structs.values()
                       if any(self.canonical(m.type) in dropped and not m.pointers for m in s.members)}

    def header_version(self) -> int:
        for element in filter(is_vulkan, self.root.findall("types/type")):
            if name_of(element) == "VK_HEADER_VERSION":
                return int("".join(element.itertext()).split()[-1])
        raise SystemExit("vk.xml has no VK_HEADER_VERSION")
