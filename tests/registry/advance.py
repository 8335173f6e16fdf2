"""Makes up the Vulkan that comes after a registry's: advance.py PREFIX NEW_PREFIX.

It retires and renames rules, and adds an extension with a feature, a limit, a chained struct and a rule.
With --table REGISTRY FILE it writes only the table of rules, which then fits the present build.
"""
import json
import re
import shutil
import sys
from dataclasses import replace
from pathlib import Path

from c_source import write
from emit_rules import emit_rules
from registry import Registry
from succession import succession_of
from valid_usage import read_rules

RETIRED = re.compile(r".*-(08644|01411|06309|04899)|VUID-VkPipelineCoverageToColorStateCreateInfoNV-flags-zerobitmask")
RENAMED = "VUID-VkPipelineMultisampleStateCreateInfo-rasterizationSamples-01415"
# On a rare struct: a new rule adds a note to every report that has its struct, and many tests compare whole outputs.
NEW_RULE = {"vuid": "VUID-VkPipelineCoverageToColorStateCreateInfoNV-pNext-99001", "text": "Made up.", "page": "vkspec"}
NUMBER = 9001
STRUCTS = {
    "PHYSICAL_DEVICE_MADE_UP_FEATURES": ("VkPhysicalDeviceFeatures2,VkDeviceCreateInfo", "VkBool32", "madeUp"),
    "PHYSICAL_DEVICE_MADE_UP_PROPERTIES": ("VkPhysicalDeviceProperties2", "uint32_t", "maxMadeUp"),
    "MADE_UP_CREATE_INFO": ("VkPipelineMultisampleStateCreateInfo", "uint32_t", "madeUpCount"),
}


def new_id(rule_id):
    return rule_id.replace("-01415", "Renamed-01415") if rule_id == RENAMED else rule_id


def write_table(folder, path):
    rules = {new_id(i): replace(rule, id=new_id(i)) for i, rule in read_rules(folder)[1].items()
             if not RETIRED.fullmatch(i)}
    registry = Registry(folder)
    write(path, emit_rules(registry, succession_of(registry, rules)))


def advance_rules(path, patch):
    document = json.loads(path.read_bytes())
    document["version info"]["api version"] = re.sub(r"\d+$", str(patch), document["version info"]["api version"])
    for groups in document["validation"].values():
        for group in groups.values():
            group[:] = [{**rule, "vuid": new_id(rule["vuid"])} for rule in group if not RETIRED.fullmatch(rule["vuid"])]
    document["validation"]["made up"] = {"core": [NEW_RULE]}
    path.write_text(json.dumps(document))


def insert(text, before, addition):
    assert before in text, before
    return text.replace(before, addition + before, 1)


def advance_api(prefix, patch):
    paths = prefix / "share/vulkan/registry/vk.xml", prefix / "include/vulkan/vulkan_core.h"
    xml, header = (re.sub(r"(VK_HEADER_VERSION(</name>)?) \d+", rf"\1 {patch}", path.read_text()) for path in paths)
    required = ""
    for offset, (words, (extends, kind, member)) in enumerate(STRUCTS.items()):
        name, stype = f"Vk{words.title().replace('_', '')}EXT", f"VK_STRUCTURE_TYPE_{words}_EXT"
        xml = insert(xml, "</types>", f'<type category="struct" name="{name}" structextends="{extends}">'
                     f'<member values="{stype}"><type>VkStructureType</type> <name>sType</name></member>'
                     '<member optional="true"><type>void</type>* <name>pNext</name></member>'
                     f'<member><type>{kind}</type> <name>{member}</name></member></type>')
        required += f'<enum offset="{offset}" extends="VkStructureType" name="{stype}"/><type name="{name}"/>'
        header = insert(header, "    VK_STRUCTURE_TYPE_MAX_ENUM",
                        f"    {stype} = {1_000_000_000 + (NUMBER - 1) * 1000 + offset},\n")
        header = insert(header, "#define VK_VERSION_1_1 1",
                        f"typedef struct {name} {{ VkStructureType sType; void *pNext; {kind} {member}; }} {name};\n")
    xml = insert(xml, "</extensions>", f'<extension name="VK_EXT_made_up" number="{NUMBER}" type="device" '
                 f'supported="vulkan"><require>{required}</require></extension>')
    for path, text in zip(paths, (xml, header)):
        path.write_text(text)


def advance(prefix, new_prefix):
    for part in ("include/vulkan", "include/vk_video", "share/vulkan/registry"):
        shutil.copytree(prefix / part, new_prefix / part, dirs_exist_ok=True)
    folder = new_prefix / "share/vulkan/registry"
    patch = Registry(folder).header_version() + 1
    advance_rules(folder / "validusage.json", patch)
    advance_api(new_prefix, patch)


if sys.argv[1] == "--table":
    write_table(*map(Path, sys.argv[2:]))
else:
    advance(*map(Path, sys.argv[1:]))
