"""Writes the functions that call each command with the members of its decoded struct: emit_calls.py REGISTRY OUT."""
import sys
from pathlib import Path
from typing import Iterator

from registry import Registry


def emit_calls(registry: Registry) -> Iterator[str]:
    commands = [struct for struct in registry.structs.values() if struct.category == "command"]
    yield '#include "layer/harness/calls.h"'
    for command in commands:
        arguments = "".join(f", ((const {c_name(command.name)} *)p)->{member.name}" for member in command.members)
        yield (f"static void call_{command.name}(PFN_vkVoidFunction f, VkCommandBuffer buffer, const void *p)\n"
               f"{{ (void)p; ((PFN_{command.name})f)(buffer{arguments}); }}")
    yield "const CommandCall command_calls[STRUCT_COUNT] = {"
    yield from (f"[STRUCT_{c_name(command.name)}] = call_{command.name}," for command in commands)
    yield "};\n"


def c_name(command: str) -> str:
    return "Cmd" + command.removeprefix("vk").removeprefix("Cmd")


if __name__ == "__main__":
    Path(sys.argv[2]).write_text("\n".join(emit_calls(Registry(Path(sys.argv[1])))), encoding="utf-8")
