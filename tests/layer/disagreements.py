"""Sorts the answers of the replayer into agreement and kinds of disagreement, each explained or not."""
import json
import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Iterator, NamedTuple

from trials import Json, Trial

EXPLANATIONS = json.loads(Path(__file__).with_name("explained.json").read_bytes())
TITLES = {"layer": "Only the layer reports", "vkvet": "Only vkvet reports, where the layer passes all",
          "crash": "The layer crashes or hangs"}


class Disagreement(NamedTuple):
    side: str  # a key of TITLES
    rule: str
    message: str
    finding: str = ""  # the whole id


def rule_of(finding: str) -> str:
    """The five digits, which are the same for each command that has the rule; else the id without its prefix."""
    return finding[-5:] if re.fullmatch(r"VUID-.*-\d{5}", finding) else finding.removeprefix("VUID-")


def is_found(finding: str, message: str, vkvet: dict[str, str]) -> bool:
    """For a null handle the layer has an id of its own, where the specification has the member's implicit rule."""
    member = re.search(r"(\w+)(\[\d+\])? is VK_NULL_HANDLE", message)
    if member and finding.startswith("UNASSIGNED-GeneralParameterError-RequiredHandle"):
        return any(key.endswith(f"-{member[1]}-parameter") for key in vkvet)
    return finding in vkvet


def disagreements_in(answer: Json) -> Iterator[Disagreement]:
    """The layer stops at its first faulty call, so vkvet's further errors on such a description tell nothing."""
    layer, vkvet = answer["layer"], answer["vkvet"]
    if layer:
        yield from (Disagreement("layer", rule_of(key), text, key) for key, text in layer.items()
                    if not is_found(key, text, vkvet))
    elif answer["ending"] == "no function":
        if not vkvet:
            yield Disagreement("layer", "no function", answer["call"])
    elif answer["ending"] == "crashed":
        yield Disagreement("crash", answer["call"], " ".join(map(rule_of, vkvet)) or "valid")
    else:
        yield from (Disagreement("vkvet", rule_of(key), text, key) for key, text in vkvet.items()
                    if key not in answer["discounted"])


def is_about(entry: Json, disagreement: Disagreement) -> bool:
    names = (disagreement.rule, disagreement.finding.removeprefix("VUID-"))
    return entry["side"] == disagreement.side and any(
        fnmatchcase(name, pattern) for pattern in entry["rules"].split() for name in names)


def explanation_of(disagreement: Disagreement, trial: Trial, vkvet: dict[str, str]) -> Json:
    errors = "\n".join(f"{key} {text}" for key, text in vkvet.items())
    description = json.dumps({**trial["description"], "without": trial.get("without", [])})
    texts = {"message": disagreement.message, "description": description, "beside": errors, "after": errors}

    def is_dynamic(members: dict[str, str]) -> bool:
        return any(re.search(member, disagreement.message) and re.search(f"VK_DYNAMIC_STATE_(?:{state})", description)
                   for member, state in members.items())

    return next((entry for entry in EXPLANATIONS
                 if is_about(entry, disagreement) and ("dynamic" not in entry or is_dynamic(entry["dynamic"])) and
                 all(re.search(entry.get(key, ""), text) for key, text in texts.items())), None)


@dataclass
class Tally:
    counts: Counter[str] = field(default_factory=Counter)
    explained: Counter[tuple[str, str]] = field(default_factory=Counter)
    discounted: Counter[str] = field(default_factory=Counter)
    rules: set[str] = field(default_factory=set)
    unexplained: dict[tuple[str, str], list[Trial]] = field(default_factory=lambda: defaultdict(list))

    def add(self, trial: Trial, answer: Json) -> None:
        layer, vkvet = answer["layer"], answer["vkvet"]
        self.counts.update(compared=1, rejected=bool(layer), both_reject=bool(layer and vkvet),
                           findings=len(layer),
                           found=sum(is_found(key, text, vkvet) for key, text in layer.items()),
                           valid=answer["ending"] == "played" and not layer and not vkvet)
        self.rules.update(map(rule_of, layer))
        self.discounted.update(map(rule_of, answer["discounted"]))
        disagreements = list(disagreements_in(answer))
        self.counts.update({disagreement.side for disagreement in disagreements})
        for disagreement in disagreements:
            if explanation := explanation_of(disagreement, trial, vkvet):
                self.counts["renamed"] += "beside" in explanation
                self.explained[disagreement[:2]] += 1
            else:
                self.unexplained[disagreement[:2]].append({**trial, "disagreement": disagreement, "answer": answer})

    @property
    def share_found(self) -> float:
        """With the layer's id, or with the one that an explanation's "beside" shows to be the fault's own."""
        return (self.counts["found"] + self.counts["renamed"]) / max(self.counts["findings"], 1)

    def lines(self) -> Iterator[str]:
        for side, title in TITLES.items():
            kinds = sorted((rule, count) for (other, rule), count in self.explained.items() if other == side)
            yield f"{title}: {self.counts[side]} descriptions"
            yield "  explained: " + (", ".join(f"{rule} ({count})" for rule, count in kinds) or "none")
            for (other, rule), trials in sorted(self.unexplained.items()):
                if other == side:
                    first = trials[0]
                    yield f"  UNEXPLAINED {rule} ({len(trials)}), as in {first['id']} {first.get('changes', '')}"
                    yield "    " + first["disagreement"].message.partition("\n")[0]
        yield "Discounted: " + ", ".join(f"{rule} ({count})" for rule, count in sorted(self.discounted.items()))
        counts = self.counts
        yield (f"{counts['compared']} compared: both pass {counts['valid']}; the layer rejects {counts['rejected']}, "
               f"and vkvet {counts['both_reject']} of those.")
        yield (f"Of the layer's {counts['findings']} findings, of {len(self.rules)} rules, vkvet has {counts['found']} "
               f"by the same id and {counts['renamed']} by another: {self.share_found:.2%}.")
        yield f"{len(self.unexplained)} kinds are unexplained."
