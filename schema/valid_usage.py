"""Reads validusage.json: each rule's id, owner, page and text."""
import html
import json
import re
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path


@dataclass(frozen=True)
class Rule:
    id: str
    owner: str
    page: str
    markup: str

    @property
    def number(self) -> int:
        """The five digits of an explicit rule; 0 for an implicit one."""
        return int(self.id[-5:]) if self.id[-5:].isdigit() else 0

    @property
    def text(self) -> str:
        return plain_text(self.markup)


@lru_cache(maxsize=None)
def plain_text(markup: str) -> str:
    markup = re.sub(r"<sup>(.*?)</sup>", r"^\1", markup).replace("<li>", " • ")
    return " ".join(html.unescape(re.sub(r"<[^>]+>", "", markup)).split())


def read_rules(folder: Path) -> tuple[str, dict[str, Rule]]:
    """The version of the rules, and the rules by id."""
    document = json.loads((folder / "validusage.json").read_text(encoding="utf-8"))
    rules = {entry["vuid"]: Rule(entry["vuid"], entry["vuid"].split("-")[1], entry.get("page", ""), entry["text"])
             for groups in document["validation"].values() for group in groups.values() for entry in group}
    return document["version info"]["api version"], rules
