/** Lays JSON out as the examples are: on one line where it fits. Literals keep their spelling. */
import type {Node} from "jsonc-parser";
import {Source} from "./source";

export const WIDTH = 100;

function layOut(text: string, node: Node, indent: string, room: number): string {
  const [key, value] = node.children ?? [];
  if (node.type === "property" && key && value)
    return `${layOut(text, key, indent, room)}: ${layOut(text, value, indent, room - key.length - 2)}`;
  if (!node.children) return text.slice(node.offset, node.offset + node.length);
  const [open, close] = node.type === "array" ? ["[", "]"] : ["{", "}"];
  const inner = indent + "  ";
  const parts = node.children.map(child => layOut(text, child, inner, WIDTH - inner.length));
  const line = open + parts.join(", ") + close;
  if (!key || (line.length <= room && !line.includes("\n"))) return line;
  return `${open}\n${inner}${parts.join(`,\n${inner}`)}\n${indent}${close}`;
}

/** `indent` is that of the line on which the text begins, and `room` what is left of it. Comments are not kept. */
export function format(text: string, indent = "", room = WIDTH - indent.length): string {
  const {root} = new Source(text);
  return root ? layOut(text, root, indent, room) : text;
}
