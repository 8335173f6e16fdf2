/** One finding, as the lists and the tooltip show it. */
import type {Finding, PatchStep} from "vkvet-client";
import type {Code} from "../code/code";
import {button, html} from "../dom";
import {pathOf} from "../json/source";

/** A finding, with the devices that it is for if it is not for all. */
export interface Entry extends Finding {
  devices?: string[];
}

const LONGEST_VALUE = 48;

function describeStep(step: PatchStep): string {
  const path = pathOf(step.path), isElement = /^(-|\d+)$/.test(path.at(-1) ?? "");
  const parent = path.at(-2) ?? "", name = isElement ? `${parent}[${path.at(-1) ?? ""}]` : path.at(-1) ?? "";
  if (step.op === "remove") return `remove ${name}`;
  const whole = typeof step.value === "string" ? step.value : JSON.stringify(step.value);
  const value = whole.length > LONGEST_VALUE ? `${whole.slice(0, LONGEST_VALUE)}…` : whole;
  return step.op === "add" && isElement ? `add ${value} to ${parent}` : `set ${name} to ${value}`;
}

export function fixButton(fix: PatchStep[], apply: () => void): HTMLElement {
  const [first = "", ...more] = fix.map(describeStep);
  const label = `Fix: ${first}${more.length ? ` and ${more.length} more` : ""}`;
  return button(label, apply, {class: "fix", title: [first, ...more].join("\n")});
}

/** A link into the text. It looks its place up when it is followed, since the text may have moved. */
export function placeLink(code: Code, pointer: string): HTMLElement {
  const path = pathOf(pointer), line = code.lineAt(code.source.place(pointer).from);
  const name = path.slice(path[0] === "objects" || path[0] === "commandBuffers" ? 1 : 0)
    .map((key, index) => index === 0 ? key : /^\d+$/.test(key) ? `[${key}]` : `.${key}`).join("");
  const link = button(name || "the description", () => code.reveal(code.source.place(pointer)), {class: "place"});
  link.append(html("span", {class: "line"}, `:${line}`));
  return link;
}

export function mark(kind: string): HTMLElement {
  return html("span", {class: `mark ${kind}`, role: "img", "aria-label": kind, title: kind});
}

export function card(kind: string, message: string, ...rest: (HTMLElement | false | undefined)[]): HTMLElement {
  return html("div", {class: "card"}, mark(kind), html("div", {}, html("p", {class: "message"}, message), ...rest));
}

function rule({id, spec, url}: Finding, isOpen: boolean): HTMLElement {
  if (spec === undefined) return html("div", {class: "rule id"}, id);
  const link = url?.startsWith("https://") &&
    html("a", {href: url, target: "_blank", rel: "noreferrer"}, "In the specification");
  return html("details", {class: "rule", open: isOpen},
    html("summary", {class: "id"}, id), html("blockquote", {}, spec, link));
}

/** A tooltip is at its place already, and has the rule's text open. */
export function findingCard(code: Code, finding: Entry, {isTooltip = false, fix}: CardOptions = {}): HTMLElement {
  const places = [...isTooltip ? [] : [finding.path], ...finding.related].map(pointer => placeLink(code, pointer));
  return card(finding.severity, finding.message,
    finding.devices && html("p", {class: "muted"}, `On ${finding.devices.join(", ")}`),
    html("div", {class: "places"}, ...places),
    html("div", {class: "remedy"}, rule(finding, isTooltip), fix));
}

interface CardOptions {
  isTooltip?: boolean;
  fix?: HTMLElement;
}
