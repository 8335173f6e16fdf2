"""Pins the project to a registry: rewrites ids/pinned.txt, and moves the ids that it lacks to ids/retired.txt."""
import argparse
from pathlib import Path

from id_lists import FOLDER, read_ids, write_ids
from registry import Registry
from valid_usage import read_rules

PINNED = """The rule ids of Vulkan {}, which vkvet's rules are written for. schema/pin_ids.py writes this file.
With it, a build against a newer registry can still name a rule that has been retired there."""
RETIRED = """Ids that the specification has retired. After "->" stand the successors: five digits, an ending of the same
owner, or a whole id. A rule that was only renamed needs none. The successors are model-labelled, from the texts."""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("registry", type=Path, help="the folder with vk.xml and validusage.json")
    folder = parser.parse_args().registry
    version, rules = read_rules(folder)
    described = Registry(folder).structs
    retired = read_ids(FOLDER / "pinned.txt") | read_ids(FOLDER / "retired.txt")
    write_ids(FOLDER / "retired.txt", RETIRED, {i: after for i, after in retired.items() if i not in rules}, True)
    write_ids(FOLDER / "pinned.txt", PINNED.format(version),
              {rule.id: [] for rule in rules.values() if rule.number or rule.owner in described}, False)


if __name__ == "__main__":
    main()
