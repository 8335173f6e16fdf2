/** What surrounds the panels: messages, the theme, tabs and dividers. */
import {byId, onArrow, onDrag, part} from "../dom";
import {Stored} from "../storage";
import {clamp} from "../words";

let toastTimer: number | undefined;

/** An error stays until it is dismissed or replaced. */
export function announce(text: string, kind: "note" | "error" = "note"): void {
  const toast = part("toast");
  part("toast-text").textContent = text;
  toast.className = kind;
  toast.hidden = false;
  clearTimeout(toastTimer);
  if (kind === "note") toastTimer = window.setTimeout(() => toast.hidden = true, 4000);
}

function setUpTheme(): void {
  const select = byId("theme", HTMLSelectElement), stored = new Stored("theme", "localStorage");
  const apply = () => document.documentElement.style.colorScheme = select.value;
  select.value = stored.read() ?? select.value;
  apply();
  select.addEventListener("change", () => stored.write(apply()));
}

function tabs(): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>("[role=tab]")];
}

export function showTab(name: string): void {
  for (const tab of tabs()) {
    const panel = tab.getAttribute("aria-controls") ?? "";
    tab.setAttribute("aria-selected", String(panel === name));
    tab.tabIndex = panel === name ? 0 : -1;
    part(panel).hidden = panel !== name;
  }
}

function setUpTabs(): void {
  tabs().forEach((tab, index, all) => {
    tab.addEventListener("click", () => showTab(tab.getAttribute("aria-controls") ?? ""));
    onArrow(tab, (dx, dy) => {
      const next = all.at((index + dx + dy) % all.length);
      next?.focus();
      next?.click();
    });
  });
}

/** Sets the share of its parent, in per cent, that lies beyond the divider. */
function setUpDivider(id: string, shareAt: (event: PointerEvent, box: DOMRect) => number): void {
  const divider = part(id), stored = new Stored(id, "localStorage");
  const current = () => Number(divider.getAttribute("aria-valuenow"));
  const set = (wanted: number) => {
    const share = clamp(wanted, 10, 80).toFixed(1);
    divider.setAttribute("aria-valuenow", share);
    divider.parentElement?.style.setProperty("--share", `${share}%`);
    stored.write(share);
  };
  set(Number(stored.read()) || current());
  onArrow(divider, (dx, dy) => set(current() - 2 * (dx + dy)));
  onDrag(divider, event => set(100 * shareAt(event, (divider.parentElement ?? divider).getBoundingClientRect())));
}

export function setUpChrome(): void {
  setUpTheme();
  setUpTabs();
  setUpDivider("side-divider", (event, box) => (box.right - event.clientX) / box.width);
  setUpDivider("report-divider", (event, box) => (box.bottom - event.clientY) / box.height);
  part("toast-close").addEventListener("click", () => part("toast").hidden = true);
  part("help-button").addEventListener("click", () => byId("help", HTMLDialogElement).showModal());
}
