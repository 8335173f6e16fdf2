/** Puts the editor together. */
import {Code} from "./code/code";
import {Daemon} from "./daemon";
import {byId, html, part} from "./dom";
import {Files} from "./files";
import {Guide} from "./json/schema";
import {fromFragment, toFragment} from "./link";
import {announce, setUpChrome} from "./panels/chrome";
import {DevicesPanel} from "./panels/devices";
import {ReportPanel} from "./panels/report";
import {PreviewPanel} from "./preview/panel";
import {Stored} from "./storage";
import {counted, messageOf} from "./words";

/** From examples/, by bundle.js. */
declare const EXAMPLES: {name: string; text: string}[];

const FIRST_EXAMPLE = "resolve-4x";
/** In milliseconds: the pause in typing that starts a check, and the time between checks during a drag. */
const TYPING_PAUSE = 180, DRAG_INTERVAL = 40;
const LONG_LINK = 8000;

const draft = new Stored("draft", "sessionStorage");
const code = new Code(part("code"), schedule);
const daemon = new Daemon(start);
const report = new ReportPanel(code, daemon);
const preview = new PreviewPanel(code, daemon);
const devices = new DevicesPanel(code, daemon);
const files = new Files(code, daemon, devices);
let timer: number | undefined;
let isKept = true;
/** The text that the address bar's link holds. */
let linked: string | undefined;

function refresh(): void {
  timer = undefined;
  for (const panel of [report, preview, devices]) void panel.refresh();
}

function schedule(isTyped: boolean): void {
  document.body.classList.add("is-unchecked");
  if (linked !== undefined && linked !== code.source.text) {
    history.replaceState(null, "", location.pathname + location.search);
    linked = undefined;
  }
  isKept = draft.write(code.source.text);
  if (isTyped) clearTimeout(timer);
  if (isTyped || timer === undefined) timer = window.setTimeout(refresh, isTyped ? TYPING_PAUSE : DRAG_INTERVAL);
}

async function loadSchema(): Promise<void> {
  const schema = await daemon.schema();
  if (!schema) return;
  code.guide = new Guide(schema);
  void preview.refresh();
}

async function loadProfiles(): Promise<void> {
  const {value} = await daemon.ask(client => client.profiles());
  if (value) devices.setProfiles(value);
}

/** Also when the daemon is back, perhaps with other profiles. */
function start(): void {
  refresh();
  void loadProfiles();
  if (!code.guide) void loadSchema();
}

async function openLink(): Promise<boolean> {
  try {
    const text = await fromFragment(location.hash);
    if (text === undefined) return false;
    linked = undefined;
    files.open(text);
    linked = code.source.text;
    return true;
  } catch (error) {
    announce(messageOf(error), "error");
    return false;
  }
}

async function share(): Promise<void> {
  const {text} = code.source;
  history.replaceState(null, "", await toFragment(text));
  linked = text;
  const {length} = location.href;
  const caution = length > LONG_LINK ? ` It has ${counted(length, "character")}, which some chats cut off.` : "";
  try {
    await navigator.clipboard.writeText(location.href);
    announce(`The link is copied. It holds the whole description.${caution}`);
  } catch {
    announce(`The link is in the address bar. It holds the whole description.${caution}`);
  }
}

function setUpExamples(): void {
  const menu = byId("examples", HTMLSelectElement);
  menu.append(...EXAMPLES.map(({name}) => html("option", {}, name)));
  menu.addEventListener("change", () => {
    const example = EXAMPLES.find(({name}) => name === menu.value);
    if (example) files.open(example.text);
  });
  menu.addEventListener("blur", () => menu.selectedIndex = 0);
}

function onKey(event: KeyboardEvent): void {
  const isTyping = event.composedPath()[0] instanceof HTMLInputElement;
  const commands: Record<string, (() => void) | undefined> = {
    ".": () => report.fixAtCursor(),
    "o": () => part("open").click(),
    "s": () => files.save(),
    "z": isTyping ? undefined : () => code.step(event.shiftKey ? "forward" : "back"),
  };
  const command = (event.ctrlKey || event.metaKey) && !event.altKey ? commands[event.key.toLowerCase()] : undefined;
  if (!command || event.defaultPrevented) return;
  event.preventDefault();
  command();
}

setUpChrome();
setUpExamples();
part("share").addEventListener("click", () => void share());
part("save").addEventListener("click", () => files.save());
window.addEventListener("keydown", onKey);
window.addEventListener("hashchange", () => void openLink());
window.addEventListener("beforeunload", event => {
  if (!isKept) event.preventDefault();
});
if (!await openLink()) code.open(draft.read() ?? EXAMPLES.find(({name}) => name === FIRST_EXAMPLE)?.text ?? "{}");
clearTimeout(timer);
start();
code.focus();
