"""Versions, extensions, features and limits, with the core and extension spellings of each as one."""
import re
from dataclasses import replace

from registry import Member, Registry, Struct, name_of

# Properties that Vulkan 1.2 renamed when it gathered them.
RENAMED_LIMITS = {
    ("VkPhysicalDeviceSubgroupProperties", "supportedStages"): "subgroupSupportedStages",
    ("VkPhysicalDeviceSubgroupProperties", "supportedOperations"): "subgroupSupportedOperations",
    ("VkPhysicalDeviceSubgroupProperties", "quadOperationsInAllStages"): "subgroupQuadOperationsInAllStages",
}
CORE_PROPERTIES = ("VkPhysicalDeviceLimits", "VkPhysicalDeviceSparseProperties", "VkPhysicalDeviceProperties")


def vendor_of(name: str) -> str:
    match = re.search(r"[A-Z]{2,}$", name)
    return match.group() if match else ""


def precedence(struct: Struct) -> tuple[int, str]:
    return {"": 0, "KHR": 1, "EXT": 2}.get(vendor_of(struct.name), 3), struct.name


class Capabilities:
    def __init__(self, registry: Registry) -> None:
        self.registry = registry
        numbers = sorted({version.attrib["number"] for version in registry.versions})
        self.versions = ["VK_VERSION_" + number.replace(".", "_") for number in numbers]
        self.extensions = sorted(name_of(extension) for extension in registry.extensions)
        # Each feature, with the versions and extensions that have a struct for it.
        self.features: dict[str, set[str]] = {}
        for struct in self.extenders("VkPhysicalDeviceFeatures2", ("VkPhysicalDeviceFeatures",)):
            for member in struct.members:
                if member.type == "VkBool32":
                    self.features.setdefault(member.name, set()).update(registry.providers[struct.name])
        # The members of the flat Limits struct, and the one that each (struct, member) of Vulkan is.
        self.limits: dict[str, Member] = {}
        self.limit_spellings: dict[tuple[str, str], str] = {}
        self.gather_limits()

    def extenders(self, base: str, roots: tuple[str, ...]) -> list[Struct]:
        return [s for s in self.registry.structs.values() if base in s.extends or s.name in roots]

    def gather_limits(self) -> None:
        """A name that two extensions use for different limits goes to the wider one; the other adds its vendor."""
        core: set[str] = set()
        for struct in sorted(self.extenders("VkPhysicalDeviceProperties2", CORE_PROPERTIES), key=precedence):
            vendor = vendor_of(struct.name)
            for member in struct.members:
                if member.name == "sType" or member.pointers or member.type in CORE_PROPERTIES:
                    continue
                name = RENAMED_LIMITS.get((struct.name, member.name), member.name)
                if not vendor:
                    core.add(name)
                elif name in self.limits and name not in core:
                    name += vendor
                declaration = re.sub(rf"\b{member.name}\b", name, member.declaration)
                self.limits.setdefault(name, replace(member, name=name, declaration=declaration, length=None))
                self.limit_spellings[struct.name, member.name] = name
