/** Puts a SPIR-V file into a description. */
import {toBase64} from "./bytes";
import type {Draft} from "./json/draft";
import {entriesAt, listAt, valueAt} from "./json/source";

const MAGIC = 0x07230203, HEADER_BYTES = 20, OP_ENTRY_POINT = 15;
const MODULE = "VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO";
/** By execution model. */
const STAGES: Record<number, string> = {
  0: "VERTEX", 1: "TESSELLATION_CONTROL", 2: "TESSELLATION_EVALUATION", 3: "GEOMETRY", 4: "FRAGMENT", 5: "COMPUTE",
  5267: "TASK", 5268: "MESH", 5364: "TASK", 5365: "MESH",
};

function wordsOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function isSpirv(bytes: Uint8Array): boolean {
  return bytes.length >= 4 && [true, false].some(order => wordsOf(bytes).getUint32(0, order) === MAGIC);
}

/** Of the first entry point. */
function stageOf(bytes: Uint8Array): string | undefined {
  const words = wordsOf(bytes), order = words.getUint32(0, true) === MAGIC;
  for (let at = HEADER_BYTES; at + 8 <= bytes.length; at += 4 * Math.max(words.getUint32(at, order) >>> 16, 1))
    if ((words.getUint32(at, order) & 0xffff) === OP_ENTRY_POINT) return STAGES[words.getUint32(at + 4, order)];
  return undefined;
}

function modulesOfStage(description: unknown, stage: string): string[] {
  const names = entriesAt(description, "objects")
    .flatMap(([, object]) => [...listAt(object, "pStages"), valueAt(object, "stage")])
    .filter(each => String(valueAt(each, "stage")).startsWith(`VK_SHADER_STAGE_${stage}_BIT`))
    .map(each => valueAt(each, "module"));
  return [...new Set(names.filter(name => typeof name === "string"))];
}

/**
 * Fills the module that names this file, or else the only one of the shader's stage, or else one named after the file.
 * Returns the module's name.
 */
export function addShader(draft: Draft, fileName: string, bytes: Uint8Array): string {
  const {value} = draft.source, stage = stageOf(bytes), objects = entriesAt(value, "objects");
  if (valueAt(value, "sType") !== undefined) throw new Error('A shader needs a description with "objects".');
  const namesFile = (object: unknown) =>
    String(valueAt(object, "file") ?? valueAt(object, "pCode", "file")).split(/[/\\]/).at(-1) === fileName;
  const ofStage = stage === undefined ? [] : modulesOfStage(value, stage);
  let name = objects.find(([, object]) => namesFile(object))?.[0] ?? (ofStage.length === 1 ? ofStage[0] : undefined);
  if (name === undefined) {
    name = fileName.replace(/\.spv$/i, "");
    while ((valueAt(value, "objects", name, "sType") ?? MODULE) !== MODULE) name += "-shader";
  }
  const module = ["objects", name];
  draft.set([...module, "sType"], MODULE).remove([...module, "file"]).remove([...module, "codeSize"])
    .set([...module, "pCode"], toBase64(bytes));
  return name;
}
