"""Reads and writes the lists of rule ids in ids/.

An id is VUID-OWNER-ENDING. A line in brackets names owners, and each ending below it stands for an id of each owner.
In retired.txt and split.txt, an ending has a line to itself, where "->" may follow it with the rule's successors.
"""
import re
import textwrap
from pathlib import Path
from typing import Iterable, Iterator

FOLDER = Path(__file__).parent / "ids"
GROUP = re.compile(r"^\[([^\]]*)\]([^\[]*)", re.MULTILINE)

IdList = dict[str, list[str]]  # each id, with its successors as written


def split_id(rule_id: str) -> tuple[str, str]:
    _, owner, ending = rule_id.split("-", 2)
    return owner, ending


def read_ids(path: Path) -> IdList:
    ids: IdList = {}
    for owners, body in GROUP.findall(re.sub(r"#.*", "", path.read_text(encoding="utf-8"))):
        for line in body.splitlines():
            endings, _, successors = line.partition("->")
            ids |= {f"VUID-{owner}-{ending}": successors.split() for owner in owners.split()
                    for ending in endings.split()}
    return ids


def pinned_version() -> str:
    return str(re.findall(r"Vulkan (\d+\.\d+\.\d+)", (FOLDER / "pinned.txt").read_text(encoding="utf-8"))[0])


def wrap(words: Iterable[str]) -> str:
    return textwrap.fill(" ".join(words), 119, break_long_words=False, break_on_hyphens=False)


def group_lines(ids: IdList, has_own_lines: bool) -> Iterator[str]:
    owners_of: dict[str, list[str]] = {}
    for rule_id, successors in sorted(ids.items()):
        owner, ending = split_id(rule_id)
        owners_of.setdefault(" ".join([ending, "->", *successors]) if successors else ending, []).append(owner)
    groups: dict[tuple[str, ...], list[str]] = {}
    for entry, owners in owners_of.items():
        for group in [tuple(owners)] if re.match(r"\S*\d{5}\b", entry) else [(owner,) for owner in owners]:
            groups.setdefault(group, []).append(entry)
    for group, entries in sorted(groups.items()):
        heading = f"[{' '.join(group)}]"
        yield "\n".join([wrap([heading]), *sorted(entries)]) if has_own_lines else wrap([heading, *sorted(entries)])


def write_ids(path: Path, comment: str, ids: IdList, has_own_lines: bool) -> None:
    lines = [f"# {line}" for line in comment.splitlines()] + list(group_lines(ids, has_own_lines))
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
