"""The tables of the specification's rules and of its retired ids."""
from typing import Iterator

from c_source import array, c_name, counted_array, row, string
from registry import Registry
from succession import Succession


def id_list(ids: list[str]) -> str:
    return "(const char *const[])" + row(*map(string, ids), "NULL") if ids else "NULL"


def emit_rules(registry: Registry, succession: Succession) -> Iterator[str]:
    ordered = sorted(succession.rules.values(), key=lambda rule: rule.id)
    texts = {text: index for index, text in enumerate(dict.fromkeys(rule.text for rule in ordered))}
    pages = {page: index for index, page in enumerate(dict.fromkeys(rule.page for rule in ordered))}
    retired = sorted(succession.successors.items())
    formerly: dict[str, list[str]] = {}
    for former, heirs in retired + sorted(succession.offshoots.items()):
        for heir in heirs:
            formerly.setdefault(heir, []).append(former)
    yield '#include "registry/rules.h"'
    yield array("const char *const rule_texts", map(string, texts))
    yield array("const char *const rule_pages", map(string, pages))
    yield counted_array("SpecRule", "spec_rules", (
        row(string(rule.id), id_list(formerly.get(rule.id, [])), rule.number,
            f"STRUCT_{c_name(rule.owner)}" if rule.owner in registry.structs else 0,
            texts[rule.text], pages[rule.page], rule.id in succession.successors) for rule in ordered))
    numbered = sorted((rule.number, index) for index, rule in enumerate(ordered) if rule.number)
    yield counted_array("uint32_t", "spec_rules_by_number", (str(index) for _, index in numbered))
    yield counted_array("RetiredId", "retired_ids", (row(string(former), id_list(heirs)) for former, heirs in retired))
