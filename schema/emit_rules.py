"""The table of the specification's rules."""
from typing import Iterator

from c_source import array, c_name, counted_array, row, string
from registry import Registry
from valid_usage import Rule


def emit_rules(registry: Registry, rules: dict[str, Rule]) -> Iterator[str]:
    ordered = sorted(rules.values(), key=lambda rule: rule.id)
    texts = {text: index for index, text in enumerate(dict.fromkeys(rule.text for rule in ordered))}
    pages = {page: index for index, page in enumerate(dict.fromkeys(rule.page for rule in ordered))}
    yield '#include "registry/rules.h"'
    yield array("const char *const rule_texts", map(string, texts))
    yield array("const char *const rule_pages", map(string, pages))
    yield counted_array("SpecRule", "spec_rules", (
        row(string(rule.id), rule.number, f"STRUCT_{c_name(rule.owner)}" if rule.owner in registry.structs else 0,
            texts[rule.text], pages[rule.page]) for rule in ordered))
    numbered = sorted((rule.number, index) for index, rule in enumerate(ordered) if rule.number)
    yield counted_array("uint32_t", "spec_rules_by_number", (str(index) for _, index in numbered))
