"""Makes the C tables from the Vulkan registry."""
import argparse
import json
from pathlib import Path

from c_source import c_name, write
from capabilities import Capabilities
from emit_devices import emit_devices
from emit_formats import emit_formats
from emit_header import emit_header
from emit_json_schema import emit_json_schema
from emit_rules import emit_rules
from emit_spirv import emit_spirv
from emit_types import emit_types
from registry import Registry
from succession import succession_of
from valid_usage import read_rules


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("registry", type=Path, help="the folder with vk.xml and validusage.json")
    parser.add_argument("output", type=Path)
    parser.add_argument("--grammar", type=Path, required=True, help="SPIR-V's grammar")
    options = parser.parse_args()
    registry = Registry(options.registry)
    version, rules = read_rules(options.registry)
    if int(version.split(".")[-1]) != registry.header_version():
        raise SystemExit(f"validusage.json is of {version}, but vk.xml of patch {registry.header_version()}")
    succession = succession_of(registry, rules)
    rules = succession.rules
    capabilities = Capabilities(registry)
    write(options.output / "vulkan.h", emit_header(registry, capabilities, version))
    write(options.output / "types.c", emit_types(registry, capabilities, rules))
    write(options.output / "formats.c", emit_formats(registry))
    write(options.output / "rules.c", emit_rules(registry, succession))
    write(options.output / "devices.c", emit_devices(registry, capabilities))
    write(options.output / "spirv.c", emit_spirv(registry, capabilities, options.grammar))
    (options.output / "schema.json").write_text(emit_json_schema(registry, capabilities, version), encoding="utf-8")
    # All that the catalogue needs, so that a change to a rule does not read the registry again.
    index = {"numbers": sorted({rule.number for rule in rules.values()} - {0}),
             "structs": sorted(map(c_name, registry.spellings(set(registry.structs))))}
    (options.output / "index.json").write_text(json.dumps(index), encoding="utf-8")


if __name__ == "__main__":
    main()
