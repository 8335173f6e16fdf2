/** The least that a device must offer. */
import type {Requirements} from "vkvet-client";
import {html} from "../dom";

function spell(value: unknown): string {
  return Array.isArray(value) ? value.map(spell).join(", ") : typeof value === "string" ? value : JSON.stringify(value);
}

function group(title: string, items: [name: string, value?: string][]): HTMLElement[] {
  const rows = items.map(([name, value]) => html("li", {}, name, value !== undefined && html("span", {}, ` ${value}`)));
  return rows.length ? [html("dt", {}, title), html("dd", {}, html("ul", {}, ...rows))] : [];
}

export function requirementList({apiVersion, extensions, features, limits, formats}: Requirements): HTMLElement {
  const uses = (needs: Record<string, string[]>) =>
    Object.entries(needs).map(([use, bits]) => `${use}: ${spell(bits).replace(/VK_FORMAT_FEATURE_(2_)?/g, "")}`);
  return html("dl", {class: "requirements"},
    ...group("Vulkan", [[apiVersion]]),
    ...group("Extensions", extensions.map(name => [name])),
    ...group("Features", features.map(name => [name])),
    ...group("Limits", Object.entries(limits).map(([name, value]) => [name, spell(value)])),
    ...group("Formats", Object.entries(formats).map(([name, needs]) => [name, uses(needs).join("; ")])));
}
