/** Checks the description on other devices than its own, without a change to its text. */
import type {DevicesReport, Problem, Profile, Report} from "vkvet-client";
import type {Code} from "../code/code";
import {Channel, type Daemon} from "../daemon";
import {button, fill, hint, html, part} from "../dom";
import {Draft, Verbatim} from "../json/draft";
import {entriesAt, type Source} from "../json/source";
import {Stored} from "../storage";
import {card, findingCard, mark} from "./cards";
import {showTab} from "./chrome";
import {tally} from "./report";
import {requirementList} from "./requires";

interface Candidate {
  name: string;
  note: string;
  /** As JSON: a name, or the document from a file. */
  profile: string;
}

const MOST_DEVICES = 64;
/** What the application enables holds on every device; the overrides are about one profile. */
const ENABLING = ["apiVersion", "extensions", "features", "recorded"];

function withDevices(source: Source, candidates: Candidate[]): string {
  const enabled = entriesAt(source.at("device") ?? source.at("devices", 0)).filter(([key]) => ENABLING.includes(key))
    .map(([key, value]) => `, "${key}": ${JSON.stringify(value)}`).join("");
  const devices = candidates.map(({profile}) => `{"profile": ${profile}\n${enabled}}`);
  return new Draft(source).remove(["device"]).set(["devices"], new Verbatim(`[${devices.join(",")}]`)).text;
}

export class DevicesPanel {
  private readonly channel: Channel;
  private readonly stored = new Stored("devices", "localStorage");
  private readonly chosen = new Set(this.stored.read()?.split("\n"));
  private loaded: Candidate[] = [];
  private dropped: Candidate[] = [];
  private reports = new Map<string, Report>();
  private problem?: Problem;
  private selected?: string;

  constructor(private readonly code: Code, private readonly daemon: Daemon) {
    this.channel = new Channel(daemon);
  }

  setProfiles(profiles: Profile[]): void {
    this.loaded = profiles.map(({name, apiVersion, label}) => ({
      name, note: label ?? (name.endsWith(apiVersion) ? "" : `Vulkan ${apiVersion}`), profile: JSON.stringify(name),
    }));
    void this.refresh();
  }

  /** Throws if the daemon cannot read the document. */
  async addFile(name: string, profile: string): Promise<void> {
    const {value, problem} =
      await this.daemon.ask(client => client.validate(`{"devices": [{"profile": ${profile}\n}]}`));
    if (!value) throw new Error(problem?.detail ?? "The daemon did not answer.");
    const note = (value as DevicesReport).devices[0]?.name ?? "";
    this.dropped = [{name, note, profile}, ...this.dropped.filter(candidate => candidate.name !== name)];
    showTab("devices");
    this.choose(name, true);
  }

  async refresh(): Promise<void> {
    const {source} = this.code;
    const chosen = this.candidates.filter(({name}) => this.chosen.has(name));
    if (!chosen.length || !source.isWellFormed) {
      this.channel.cancel();
      this.show([], []);
      return;
    }
    const outcome = await this.channel.ask((client, options) => client.validate(withDevices(source, chosen), options));
    if (outcome && source === this.code.source)
      this.show(chosen, (outcome.value as DevicesReport | undefined)?.devices ?? [], outcome.problem);
  }

  private get candidates(): Candidate[] {
    return [...this.dropped, ...this.loaded];
  }

  private show(chosen: Candidate[], reports: Report[], problem?: Problem): void {
    this.reports = new Map(reports.map((report, index) => [chosen[index]?.name ?? "", report]));
    this.problem = problem;
    const accepting = reports.filter(report => report.valid).length;
    part("devices-count").textContent = reports.length ? `${accepting}/${reports.length}` : "";
    this.render();
  }

  private choose(name: string, isChosen: boolean): void {
    if (isChosen) this.chosen.add(this.selected = name);
    else this.chosen.delete(name);
    this.stored.write([...this.chosen].join("\n"));
    void this.refresh();
  }

  private use({profile}: Candidate): void {
    this.code.edit(draft => {
      if (draft.source.at("devices")) draft.insert(["devices"], Infinity, new Verbatim(`{"profile": ${profile}\n}`));
      else draft.remove(["device", "profileName"]).set(["device", "profile"], new Verbatim(profile));
    }, {show: true});
  }

  private row({name, note}: Candidate, isSelected: boolean): HTMLElement {
    const checked = this.chosen.has(name), report = this.reports.get(name);
    const box = html("input", {
      type: "checkbox", checked, disabled: !checked && this.reports.size >= MOST_DEVICES, "data-key": `box ${name}`,
    });
    box.addEventListener("change", () => this.choose(name, box.checked));
    const select = () => {
      this.selected = name;
      this.render();
    };
    const verdict = report && button(report.valid ? "accepts" : tally(report.findings).split(", ")[0] ?? "", select,
      {class: "quiet", "aria-pressed": String(isSelected), "data-key": `verdict ${name}`});
    verdict?.prepend(mark(report?.valid ? "valid" : "error"));
    return html("li", {class: isSelected && "selected"},
      html("label", {title: note}, box, html("span", {}, name, " ", html("span", {class: "muted"}, note))), verdict);
  }

  private details(candidate: Candidate | undefined): HTMLElement[] {
    const report = candidate && this.reports.get(candidate.name);
    if (this.problem) return [card("error", this.problem.detail)];
    if (!this.code.source.isWellFormed) return [hint("Nothing is checked until the text can be read.")];
    if (!report) return [hint("Tick the devices that you ship to, or drop a file from vulkaninfo --json on the page.")];
    const use = button("Use in the description", () => this.use(candidate), {"data-key": "use"});
    return [
      html("h3", {}, html("span", {}, candidate.name), use),
      ...report.findings.map(finding => findingCard(this.code, finding)),
      html("h3", {}, "Requires"), requirementList(report.requires),
    ];
  }

  private render(): void {
    const checked = this.candidates.filter(({name}) => this.reports.has(name));
    const selected = checked.find(({name}) => name === this.selected) ?? checked[0];
    fill(part("device-list"), ...this.candidates.map(candidate => this.row(candidate, candidate === selected)));
    fill(part("device-details"), ...this.details(selected));
  }
}
