/** Edits to a description's text that leave the rest of it, with its comments and layout, as it was. */
import {createScanner, type Node} from "jsonc-parser";
import type {PatchStep} from "vkvet-client";
import {format, WIDTH} from "./format";
import {pathOf, rangeOf, Source, type Path, type Range} from "./source";

export interface Change extends Range {
  insert: string;
}

/** JSON text, whose literals keep their spelling. */
export class Verbatim {
  constructor(readonly text: string) {}
}

function textOf(value: unknown): string {
  return value instanceof Verbatim ? value.text : JSON.stringify(value);
}

function nested(path: Path, value: unknown): string {
  const wrap = (inner: string, key: string | number) =>
    typeof key === "number" ? `[${inner}]` : `{${JSON.stringify(key)}: ${inner}}`;
  return path.reduceRight(wrap, textOf(value));
}

export class Draft {
  /** Each is for the text that the one before it left. */
  readonly changes: Change[] = [];
  private parsed?: Source;
  text: string;

  constructor(source: Source) {
    if (!source.isWellFormed) throw new Error("Mend the description's syntax first.");
    this.parsed = source;
    this.text = source.text;
  }

  get source(): Source {
    return this.parsed ??= new Source(this.text);
  }

  /** Replaces the value, or adds it with whatever parents are missing. */
  set(path: Path, value: unknown): this {
    const {node, rest} = this.source.nearest(path);
    if (!node) return this;
    const [key, ...deeper] = rest;
    if (key === undefined || !node.children)
      return this.change({...rangeOf(node), insert: format(nested(rest, value), this.indentAt(node.offset))});
    const name = node.type === "object" ? `${JSON.stringify(String(key))}: ` : "";
    return this.addChild(node, node.children.length, name, nested(deeper, value));
  }

  /** Adds to a list, before the element at `index` or at the end. */
  insert(list: Path, index: number, value: unknown): this {
    const {node, rest} = this.source.nearest(list);
    if (rest.length || node?.type !== "array") return this.set([...list, 0], value);
    return this.addChild(node, index, "", textOf(value));
  }

  remove(path: Path): this {
    const {node, rest} = this.source.nearest(path);
    const entry = node?.parent?.type === "property" ? node.parent : node;
    const siblings = entry?.parent?.children;
    if (rest.length || !entry || !siblings) return this;
    const before = siblings[siblings.indexOf(entry) - 1];
    const ownComma = this.commaAfter(entry);
    const comma = ownComma ?? (before && this.commaAfter(before));
    if (ownComma) this.change({...ownComma, insert: ""});
    this.change({...this.withBlanks(rangeOf(entry), before !== undefined), insert: ""});
    return comma && !ownComma ? this.change({...comma, insert: ""}) : this;
  }

  patch(steps: PatchStep[]): this {
    for (const step of steps) {
      const path = pathOf(step.path), parent = path.slice(0, -1), key = path.at(-1);
      if (step.op === "remove") this.remove(path);
      else if (step.op === "add" && Array.isArray(this.source.at(...parent)))
        this.insert(parent, key === "-" ? Infinity : Number(key), step.value);
      else this.set(path, step.value);
    }
    return this;
  }

  private change(change: Change): this {
    if (this.text.slice(change.from, change.to) === change.insert) return this;
    this.changes.push(change);
    this.text = this.text.slice(0, change.from) + change.insert + this.text.slice(change.to);
    this.parsed = undefined;
    return this;
  }

  private put(at: number, insert: string): this {
    return this.change({from: at, to: at, insert});
  }

  private lineBefore(offset: number): string {
    return this.text.slice(this.text.lastIndexOf("\n", offset - 1) + 1, offset);
  }

  private indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.lineBefore(offset))?.[0] ?? "";
  }

  private commaAfter(node: Node): Range | undefined {
    const scanner = createScanner(this.text, true);
    scanner.setPosition(rangeOf(node).to);
    scanner.scan();
    const from = scanner.getTokenOffset();
    return this.text[from] === "," ? {from, to: from + 1} : undefined;
  }

  /** With its whole line, if it has that to itself. */
  private withBlanks({from, to}: Range, hasSiblingBefore: boolean): Range {
    const line = this.lineBefore(from), after = /^[ \t]*\n?/.exec(this.text.slice(to))?.[0] ?? "";
    if (!line.trim()) return {from: after.endsWith("\n") ? from - line.length : from, to: to + after.length};
    if (hasSiblingBefore) return {from: from - (line.length - line.trimEnd().length), to};
    return {from, to: after.endsWith("\n") ? to : to + after.length};
  }

  /** A parent that was on one line, and no longer fits it, is laid out anew. */
  private addChild(parent: Node, index: number, name: string, value: string): this {
    const {from, to} = rangeOf(parent), before = this.text, old = before.slice(from, to);
    this.putChild(parent, index, name, value);
    const grown = {from, to: to + this.text.length - before.length};
    if (/\n|\/\*/.test(old)) return this;
    const room = WIDTH - this.lineBefore(from).length, text = this.text.slice(grown.from, grown.to);
    if (text.length <= room && !text.includes("\n")) return this;
    return this.change({...grown, insert: format(text, this.indentAt(from), room)});
  }

  private putChild(parent: Node, index: number, name: string, value: string): this {
    const next = parent.children?.[index], neighbour = next ?? parent.children?.at(-1);
    const indent = this.indentAt((neighbour ?? parent).offset), entry = name + format(value, indent);
    if (!neighbour) return this.put(parent.offset + 1, entry);
    const hasOwnLine = !this.lineBefore(neighbour.offset).trim(), gap = hasOwnLine ? `\n${indent}` : " ";
    if (next) return this.put(next.offset, `${entry},${gap}`);
    const end = rangeOf(neighbour).to, comma = this.commaAfter(neighbour);
    const last = comma?.to ?? end;
    const remark = hasOwnLine ? /^[ \t]*\/\/.*/.exec(this.text.slice(last))?.[0] ?? "" : "";
    this.put(last + remark.length, gap + entry + (comma ? "," : ""));
    return comma ? this : this.put(end, ",");
  }
}
