"""Which rule ids are retired in the registry at hand, and which rules have taken their places."""
from dataclasses import dataclass

from id_lists import FOLDER, read_ids, split_id
from registry import Registry
from valid_usage import Rule


@dataclass
class Succession:
    # The registry's rules, and those of the pinned version that it has dropped, which have no text.
    rules: dict[str, Rule]
    successors: dict[str, list[str]]  # of each retired id, among `rules`
    offshoots: dict[str, list[str]]  # the rules that have taken over some faults of a rule that lives on


class Finder:
    """Finds a rule's heirs among other rules."""

    def __init__(self, registry: Registry, rules: dict[str, Rule], former_ids: list[str]) -> None:
        self.registry = registry
        self.rules = rules
        self.families: dict[str, list[str]] = {}
        for rule in rules.values():
            self.families.setdefault(rule.id[-5:], []).append(rule.id)
        self.former_owners: dict[str, set[str]] = {}
        for rule_id in former_ids:
            self.former_owners.setdefault(rule_id[-5:], set()).add(self.owner(rule_id))

    def owner(self, rule_id: str) -> str:
        return self.registry.canonical(split_id(rule_id)[0])

    def find(self, former: str, successor: str) -> list[str]:
        if not successor.isdigit():
            whole = successor if successor.startswith("VUID-") else f"VUID-{self.owner(former)}-{successor}"
            return [whole] if whole in self.rules else []
        family = self.families.get(successor, [])
        has_moved = self.former_owners[former[-5:]].isdisjoint(map(self.owner, family))
        return [heir for heir in family if has_moved or self.owner(heir) == self.owner(former)]

    def find_all(self, former: str, successors: list[str]) -> list[str]:
        return [heir for successor in successors for heir in self.find(former, successor)]

    def renamed(self, former: str) -> list[str]:
        return self.find(former, former[-5:] if former[-5:].isdigit() else split_id(former)[1])


def succession_of(registry: Registry, rules: dict[str, Rule]) -> Succession:
    gone = [rule_id for rule_id in read_ids(FOLDER / "pinned.txt") if rule_id not in rules]
    renaming = Finder(registry, rules, gone)
    renamed = {rule_id: renaming.renamed(rule_id) for rule_id in gone}
    lapsed = [Rule(rule_id, renaming.owner(rule_id), "", "") for rule_id in gone if not renamed[rule_id]]
    known = rules | {rule.id: rule for rule in lapsed}
    retired = {rule_id: after for rule_id, after in read_ids(FOLDER / "retired.txt").items() if rule_id not in rules}
    split = read_ids(FOLDER / "split.txt")
    finder = Finder(registry, known, [*retired, *split])
    successors = {rule_id: finder.find_all(rule_id, after) or finder.renamed(rule_id)
                  for rule_id, after in retired.items()}
    return Succession(known, renamed | successors, {i: finder.find_all(i, after) for i, after in split.items()})
