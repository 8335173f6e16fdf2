/** Files that are dropped or opened. What each is follows from its content. */
import {isProblem, type Imported} from "vkvet-client";
import {decodeText} from "./bytes";
import type {Code} from "./code/code";
import type {Daemon} from "./daemon";
import {byId, html, part} from "./dom";
import {format} from "./json/format";
import {Source} from "./json/source";
import {announce} from "./panels/chrome";
import type {DevicesPanel} from "./panels/devices";
import {addShader, isSpirv} from "./shaders";
import {counted, messageOf} from "./words";

const FOREIGN_KEYS = ["GraphicsPipelineState", "ComputePipelineState", "graphicsPipelines", "computePipelines"];
const LARGEST_FILE = 1 << 30, LARGEST_TEXT = 16 << 20;

function labelOf(line: Imported): string {
  const name = isProblem(line) ? "cannot be read" : line.description.imported?.pipeline;
  return typeof name === "string" ? name : "its pipeline";
}

export class Files {
  private readonly menu = byId("imported", HTMLSelectElement);
  private pipelines: (() => void)[] = [];

  constructor(private readonly code: Code, private readonly daemon: Daemon, private readonly devices: DevicesPanel) {
    const input = byId("file", HTMLInputElement);
    part("open").addEventListener("click", () => input.click());
    input.addEventListener("change", () => void this.takeAll([...input.files ?? []]).then(() => input.value = ""));
    this.menu.addEventListener("change", () => this.openPipeline());
    for (const type of ["dragover", "dragleave", "drop"] as const)
      window.addEventListener(type, event => this.drag(event), {capture: true});
  }

  /** The pipelines of the last import stay on offer. */
  open(text: string): void {
    this.menu.selectedIndex = 0;
    this.code.open(text);
  }

  save(): void {
    const href = URL.createObjectURL(new Blob([this.code.source.text], {type: "application/json"}));
    html("a", {href, download: "description.json"}).click();
    URL.revokeObjectURL(href);
  }

  private openPipeline(): void {
    this.pipelines[this.menu.selectedIndex - 1]?.();
  }

  private drag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    part("drop").hidden = event.type !== "dragover";
    if (event.type === "drop") void this.takeAll([...event.dataTransfer.files]);
  }

  /** Shaders come last, so that they go into a description that is dropped with them. */
  private async takeAll(files: File[]): Promise<void> {
    const notes = [], isShader = (file: File) => Number(/\.spv$/i.test(file.name));
    let hasFailed = false;
    for (const file of files.toSorted((a, b) => isShader(a) - isShader(b)))
      try {
        notes.push(`${file.name}: ${await this.take(file)}`);
      } catch (error) {
        notes.unshift(`${file.name}: ${messageOf(error)}`);
        hasFailed = true;
      }
    if (notes.length) announce(notes.join("\n"), hasFailed ? "error" : "note");
  }

  /** Says what became of it. */
  private async take(file: File): Promise<string> {
    if (file.size > LARGEST_FILE) throw new Error("This is too large for the editor; use vkvet check.");
    const bytes = new Uint8Array(await file.arrayBuffer());
    if (isSpirv(bytes)) return this.takeShader(file.name, bytes);
    if (/\.spv$/i.test(file.name)) throw new Error("This is not SPIR-V: it does not begin with the magic number.");
    const text = bytes.length > LARGEST_TEXT ? undefined : decodeText(bytes), source = new Source(text ?? "");
    if (text === undefined || FOREIGN_KEYS.some(key => source.at(key))) return this.import(file);
    if (source.at("capabilities") ?? source.at("profiles")) {
      await this.devices.addFile(file.name, text);
      return "added to the devices.";
    }
    this.open(text);
    return "opened.";
  }

  private takeShader(fileName: string, bytes: Uint8Array): string {
    let name = "";
    this.code.change(draft => name = addShader(draft, fileName, bytes), {show: true});
    return `now the code of the module "${name}".`;
  }

  private async import(file: File): Promise<string> {
    const {value: lines, problem} = await this.daemon.ask(client => client.import(file));
    if (!lines) throw new Error(problem?.detail ?? "The daemon did not answer.");
    this.pipelines = lines.map(line =>
      isProblem(line) ? () => announce(line.detail, "error") : () => this.code.open(format(line.text) + "\n"));
    this.menu.replaceChildren(html("option", {disabled: true}, file.name));
    for (const [index, line] of lines.entries())
      this.menu.append(html("option", {}, `${file.name} ${index + 1}/${lines.length}: ${labelOf(line)}`));
    this.menu.hidden = false;
    this.menu.selectedIndex = 1 + Math.max(lines.findIndex(line => !isProblem(line)), 0);
    this.openPipeline();
    const problems = lines.filter(isProblem), found = counted(lines.length, "pipeline");
    if (problems[0]) throw new Error(`${problems.length} of ${found} cannot be read. ${problems[0].detail}`);
    return `${found}.`;
  }
}
