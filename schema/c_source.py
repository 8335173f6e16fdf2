"""Helpers for writing C."""
from pathlib import Path
from typing import Iterable, Optional

BANNER = "/* Generated from the Vulkan registry (Khronos; rule text CC-BY-4.0). Do not edit. */"


def string(text: Optional[str]) -> str:
    if text is None:
        return "NULL"
    plain = {byte: chr(byte) for byte in range(32, 127) if chr(byte) not in '"\\?'}
    return '"' + "".join(plain.get(byte) or f"\\{byte:03o}" for byte in text.encode()) + '"'


def row(*fields: object) -> str:
    return "{" + ", ".join(str(int(f)) if isinstance(f, bool) else str(f) for f in fields) + "}"


def array(declaration: str, rows: Iterable[str]) -> str:
    return f"{declaration}[] = {{\n" + "".join(f"    {line},\n" for line in rows) + "};"


def counted_array(type_name: str, name: str, rows: Iterable[str]) -> str:
    """An array `name`, and its length as `name_count`."""
    lines = list(rows)
    return array(f"const {type_name} {name}", lines) + f"\nconst size_t {name}_count = {len(lines)};"


def enumeration(name: str, entries: Iterable[str]) -> str:
    return f"typedef enum {name} {{\n" + "".join(f"    {entry},\n" for entry in entries) + f"}} {name};"


def c_name(name: str) -> str:
    """A struct's C type. The parameters of vkCmdDraw are the struct CmdDraw, and those of vkEndX are CmdEndX."""
    return "Cmd" + name[2:].removeprefix("Cmd") if name.startswith("vk") else name


def write(path: Path, parts: Iterable[str]) -> None:
    """Leaves an unchanged file alone, so that nothing is compiled again."""
    text = "\n".join([BANNER, *parts]) + "\n"
    if not path.exists() or path.read_text(encoding="utf-8") != text:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
