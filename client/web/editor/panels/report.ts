/** Checks the text, and shows the report: underlined in place, in the tabs, and as the verdict. */
import type {Diagnostic} from "@codemirror/lint";
import type {DevicesReport, Problem, Report, Severity} from "vkvet-client";
import type {Code} from "../code/code";
import {Channel, type Daemon} from "../daemon";
import {button, fill, hint, html, part} from "../dom";
import type {Source} from "../json/source";
import {counted} from "../words";
import {card, findingCard, fixButton, mark, placeLink, type Entry} from "./cards";
import {announce} from "./chrome";
import {requirementList} from "./requires";

type NamedReport = Report & {name?: string};

const SEVERITIES: Severity[] = ["error", "warning", "performance"];

/** Each finding once, the gravest first. */
function mergeFindings(reports: NamedReport[]): Entry[] {
  const merged = new Map<string, Entry & {devices: string[]}>();
  for (const {name = "", findings} of reports)
    for (const finding of findings) {
      const key = JSON.stringify([finding.id, finding.path, finding.message]);
      merged.set(key, {...finding, devices: [...merged.get(key)?.devices ?? [], name]});
    }
  return [...merged.values()]
    .map(entry => ({...entry, devices: entry.devices.length < reports.length ? entry.devices : undefined}))
    .sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
}

export function tally(findings: Entry[]): string {
  const nouns = {error: "error", warning: "warning", performance: "performance note"};
  return SEVERITIES.flatMap(severity => {
    const count = findings.filter(finding => finding.severity === severity).length;
    return count ? [counted(count, nouns[severity])] : [];
  }).join(", ");
}

function leftOut(count: number | undefined, noun: string, why: string): HTMLElement | undefined {
  return count ? hint(`${counted(count, noun)} ${why}.`) : undefined;
}

function sum(counts: (number | undefined)[]): number {
  return counts.reduce<number>((total, count) => total + (count ?? 0), 0);
}

export class ReportPanel {
  private readonly channel: Channel;
  /** The text that the findings are for. Their fixes fit no other. */
  private checked?: Source;
  private findings: Entry[] = [];

  constructor(private readonly code: Code, daemon: Daemon) {
    this.channel = new Channel(daemon);
  }

  async refresh(): Promise<void> {
    const {source} = this.code;
    const outcome = await this.channel.ask((client, options) => client.validate(source.text, options));
    if (!outcome || source !== this.code.source) return;
    if (outcome.value) this.showReport(outcome.value);
    else if (outcome.problem) this.showProblem(outcome.problem);
    else if (this.checked !== source) this.showVerdict("unchecked", "Not checked");
    if (outcome.value ?? outcome.problem) this.checked = source;
    document.body.classList.toggle("is-unchecked", this.checked !== source);
  }

  /** The fix of the finding on the cursor's line, or else the first. */
  fixAtCursor(): void {
    const {code} = this, fixable = this.findings.filter(finding => finding.fix);
    const isHere = (finding: Entry) => code.lineAt(code.source.place(finding.path).from) === code.lineAt(code.cursor);
    const finding = fixable.find(isHere) ?? fixable[0];
    if (finding) this.applyFix(finding);
    else announce("No finding has a fix.");
  }

  private applyFix({fix = []}: Entry): void {
    if (this.checked === this.code.source) this.code.edit(draft => draft.patch(fix), {show: true});
    else announce("The text has changed since it was checked. Try again in a moment.");
  }

  private card(finding: Entry, isTooltip: boolean): HTMLElement {
    const fix = finding.fix && fixButton(finding.fix, () => this.applyFix(finding));
    return findingCard(this.code, finding, {isTooltip, fix});
  }

  private diagnostic(finding: Entry): Diagnostic {
    const severity = finding.severity === "performance" ? "info" : finding.severity;
    const renderMessage = () => this.card(finding, true);
    return {...this.code.source.place(finding.path), severity, message: finding.message, renderMessage};
  }

  private showReport(answer: Report | DevicesReport): void {
    const reports: NamedReport[] = "devices" in answer ? answer.devices : [answer];
    const findings = this.findings = mergeFindings(reports), unchecked = this.showUnchecked(reports);
    const summary = [answer.valid && "Valid", tally(findings)].filter(Boolean).join(", ");
    this.code.mark(findings.map(finding => this.diagnostic(finding)));
    this.showVerdict(answer.valid ? "valid" : "error", summary, unchecked ? `${unchecked} unchecked` : "");
    this.showTab("findings", findings.length, ...findings.map(finding => this.card(finding, false)),
      findings.length ? undefined : hint(`No findings.${unchecked ? " Unchecked lists what was not looked at." : ""}`),
      leftOut(answer.muted?.count, "finding", 'muted by "ignore"'),
      leftOut(sum(reports.map(report => report.cut?.findings)), "more finding", "left out"));
    fill(part("requires"), ...reports.flatMap(({name, requires}) =>
      [name !== undefined && html("h3", {}, name), requirementList(requires)]));
  }

  /** Returns how many entries there are. */
  private showUnchecked(reports: Report[]): number {
    const entries = new Map(reports.flatMap(report => report.unchecked).map(entry => [JSON.stringify(entry), entry]));
    const cards = [...entries.values()].map(({path, reason}) => card("unchecked", reason, placeLink(this.code, path)));
    const cut = sum(reports.map(report => report.cut?.unchecked));
    this.showTab("unchecked", cards.length + cut, ...cards.length ? cards : [hint("Everything was looked at.")],
      leftOut(cut, "more place", "left out"));
    return cards.length + cut;
  }

  private showProblem({detail, path, line, column = 1}: Problem): void {
    const {code} = this, range = line === undefined ? code.source.place(path ?? "") : code.tokenAt(line, column);
    const link = line === undefined ? placeLink(code, path ?? "")
      : button(`line ${line}, column ${column}`, () => code.reveal(range), {class: "place"});
    this.findings = [];
    code.mark([{...range, severity: "error", message: detail, renderMessage: () => card("error", detail)}]);
    this.showVerdict("error", "Cannot be read");
    this.showTab("findings", 1, card("error", detail, link));
    for (const name of ["unchecked", "requires"])
      fill(part(name), hint("Nothing is checked until the text can be read."));
    part("unchecked-count").textContent = "";
  }

  private showTab(name: string, count: number, ...content: (HTMLElement | undefined)[]): void {
    part(`${name}-count`).textContent = count ? String(count) : "";
    fill(part(name), ...content);
  }

  private showVerdict(kind: string, text: string, aside = ""): void {
    fill(part("verdict"), mark(kind), html("strong", {}, text), aside && html("span", {class: "muted"}, aside));
  }
}
