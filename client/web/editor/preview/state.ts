/** Writes sample locations and the sample mask where the previewed state has them: in a struct, or in a command. */
import type {Location, Pattern} from "vkvet-client";
import type {Draft} from "../json/draft";
import {isRecord, listAt, pathOf, valueAt, type Path, type Source} from "../json/source";

const LOCATIONS_STATE = {name: "VK_STRUCTURE_TYPE_PIPELINE_SAMPLE_LOCATIONS_STATE_CREATE_INFO_EXT", value: 1000143002};
const LIBRARY_STATE = {name: "VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR", value: 1000290000};
const MULTISAMPLE_STATE = {name: "VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO", value: 24};
const GRAPHICS = {name: "VK_PIPELINE_BIND_POINT_GRAPHICS", value: 0};

interface Enumerant {
  name: string;
  value: number;
}

interface Dynamic extends Enumerant {
  command: string;
}

const LOCATIONS = {
  name: "VK_DYNAMIC_STATE_SAMPLE_LOCATIONS_EXT", value: 1000143000, command: "vkCmdSetSampleLocationsEXT",
};
const MASK = {name: "VK_DYNAMIC_STATE_SAMPLE_MASK_EXT", value: 1000455006, command: "vkCmdSetSampleMaskEXT"};
const ENABLE = {
  name: "VK_DYNAMIC_STATE_SAMPLE_LOCATIONS_ENABLE_EXT", value: 1000455017, command: "vkCmdSetSampleLocationsEnableEXT",
};

function is(written: unknown, {name, value}: Enumerant): boolean {
  return written === name || Number(written ?? 0) === value;
}

function links(source: Source, struct: Path): Path[] {
  const chain = [...struct, "pNext"], next = source.at(...chain);
  const own = isRecord(next) ? [chain] : listAt(next).map((_, index) => [...chain, index]);
  return own.flatMap(link => [link, ...links(source, link)]);
}

function findLink(source: Source, struct: Path, type: Enumerant): Path | undefined {
  return links(source, struct).find(link => is(source.at(...link, "sType"), type));
}

/** The pipeline, then its libraries. */
function partsOf(source: Source, pipeline: Path): Path[] {
  const parts = new Map([[String(pipeline), pipeline]]);
  for (const part of parts.values()) {
    const link = findLink(source, part, LIBRARY_STATE);
    for (const name of link ? listAt(source.value, ...link, "pLibraries") : [])
      parts.set(String(["objects", name]), ["objects", String(name)]);
  }
  return [...parts.values()];
}

/** The state that a preview's `source` points to. Its methods throw, with the reason, if there is nowhere to write. */
export class SampleState {
  private readonly path: Path;

  constructor(private readonly draft: Draft, source: string) {
    this.path = pathOf(source);
  }

  /** Only the sample that moved is rewritten, if the text has the pattern's locations already. */
  setLocation({samples, gridSize, locations}: Pattern, index: number): void {
    const wasEnabled = this.setLocationsEnabled(true);
    const info = this.isDynamic(LOCATIONS) ? [...this.command(LOCATIONS), "pSampleLocationsInfo"]
      : [...this.locationsLink(), "sampleLocationsInfo"];
    const list = [...info, "pSampleLocations"], {x, y} = locations[index] as Location;
    if (wasEnabled && listAt(this.draft.source.value, ...list).length === locations.length)
      this.draft.set([...list, index], {x, y});
    else this.draft.set(info, {
      sampleLocationsPerPixel: `VK_SAMPLE_COUNT_${samples}_BIT`, sampleLocationGridSize: gridSize,
      pSampleLocations: locations,
    });
  }

  /** Returns whether they were. */
  setLocationsEnabled(isEnabled: boolean): boolean {
    const wasEnabled = this.hasCustomLocations();
    if (wasEnabled !== isEnabled)
      this.draft.set([...this.isDynamic(ENABLE) ? this.command(ENABLE) : this.locationsLink(), "sampleLocationsEnable"],
        isEnabled);
    return wasEnabled;
  }

  hasCustomLocations(): boolean {
    const {source} = this.draft, struct = this.findStruct();
    const holder = this.isDynamic(ENABLE) ? this.findCommand(command => valueAt(command, "command") === ENABLE.command)
      : struct && findLink(source, struct, LOCATIONS_STATE);
    const value = holder && source.at(...holder, "sampleLocationsEnable");
    return value === "VK_TRUE" || Number(value) > 0;
  }

  setMask({samples, masked}: Pattern): void {
    const mask = masked.reduce((bits, sample) => bits & ~(1n << BigInt(sample)), (1n << BigInt(samples)) - 1n);
    const words = (samples > 32 ? [mask & 0xffffffffn, mask >> 32n] : [mask]).map(word => `0x${word.toString(16)}`);
    const holder = this.isDynamic(MASK) ? this.command(MASK) : this.struct();
    if (this.isDynamic(MASK)) this.draft.set([...holder, "samples"], `VK_SAMPLE_COUNT_${samples}_BIT`);
    this.draft.set([...holder, "pSampleMask"], words);
  }

  private get commands(): Path | undefined {
    return this.path[0] === "commandBuffers" ? this.path.slice(0, -1) : undefined;
  }

  /** Not the index in the path, which a command that was put in since has moved. */
  private drawIndex(): number {
    return listAt(this.draft.source.value, ...this.commands ?? [])
      .findIndex(command => String(valueAt(command, "command")).startsWith("vkCmdDraw"));
  }

  /** The last such command before the draw. */
  private findCommand(isWanted: (command: unknown) => boolean): Path | undefined {
    if (!this.commands) return undefined;
    const index = listAt(this.draft.source.value, ...this.commands).slice(0, this.drawIndex()).findLastIndex(isWanted);
    return index < 0 ? undefined : [...this.commands, index];
  }

  private command({name, command}: Dynamic): Path {
    const found = this.findCommand(each => valueAt(each, "command") === command), index = this.drawIndex();
    if (found) return found;
    if (!this.commands || index < 0) throw new Error(`The pipeline has ${name}. Preview a draw, or make that static.`);
    this.draft.insert(this.commands, index, {command});
    return [...this.commands, index];
  }

  /** Empty for a draw with shader objects, whose state is all dynamic. */
  private parts(): Path[] {
    const {source} = this.draft;
    if (!this.commands) return partsOf(source, this.path);
    const bind = this.findCommand(command => valueAt(command, "command") === "vkCmdBindShadersEXT" ||
      (valueAt(command, "command") === "vkCmdBindPipeline" && is(valueAt(command, "pipelineBindPoint"), GRAPHICS)));
    const name = bind && source.at(...bind, "pipeline");
    return typeof name === "string" ? partsOf(source, ["objects", name]) : [];
  }

  private isDynamic(state: Dynamic): boolean {
    const parts = this.parts();
    return !parts.length || parts.some(part =>
      listAt(this.draft.source.value, ...part, "pDynamicState", "pDynamicStates").some(each => is(each, state)));
  }

  private findStruct(): Path | undefined {
    const {source} = this.draft;
    if (is(source.at(...this.path, "sType"), MULTISAMPLE_STATE)) return this.path;
    return this.parts().map(part => [...part, "pMultisampleState"]).find(path => isRecord(source.at(...path)));
  }

  private struct(): Path {
    const struct = this.findStruct();
    if (!struct) throw new Error("The description has no multisample state to write this in.");
    return struct;
  }

  private locationsLink(): Path {
    const struct = this.struct(), found = findLink(this.draft.source, struct, LOCATIONS_STATE);
    if (found) return found;
    let chain = [...struct, "pNext"];
    while (isRecord(this.draft.source.at(...chain))) chain = [...chain, "pNext"];
    const index = listAt(this.draft.source.value, ...chain).length;
    const link = {sType: LOCATIONS_STATE.name, sampleLocationsEnable: false};
    this.draft.insert(chain, index, link);
    return [...chain, index];
  }
}
