/** What follows from the syntax tree: folding, indentation, wrapping, and base64 shown by its size. */
import {foldService, indentService} from "@codemirror/language";
import {RangeSetBuilder, type EditorState, type Text} from "@codemirror/state";
import {Decoration, EditorView, WidgetType, type DecorationSet} from "@codemirror/view";
import {findNodeAtOffset} from "jsonc-parser";
import {html} from "../dom";
import {rangeOf, Source} from "../json/source";
import {byteSize} from "../words";

const DEEPEST_HANG = 24;

const sources = new WeakMap<Text, Source>();

/** The same object for as long as the text is unchanged. */
export function sourceOf({doc}: EditorState): Source {
  const source = sources.get(doc) ?? new Source(doc.toString());
  sources.set(doc, source);
  return source;
}

const folding = foldService.of((state, lineStart, lineEnd) => {
  const {root} = sourceOf(state);
  let node = root && findNodeAtOffset(root, lineEnd);
  while (node && node.type !== "object" && node.type !== "array") node = node.parent;
  if (!node || node.offset < lineStart || rangeOf(node).to <= lineEnd) return null;
  return {from: node.offset + 1, to: rangeOf(node).to - 1};
});

const indentation = indentService.of((context, position) => {
  const {from} = context.lineAt(position, 1);
  const before = context.state.sliceDoc(0, from).trimEnd();
  const steps = Number(/[{[]/.test(before.slice(-1))) - Number(/^\s*[}\]]/.test(context.textAfterPos(position)));
  return Math.max(context.lineIndent(before.length, -1) + steps * context.unit, 0);
});

class Bytes extends WidgetType {
  constructor(private readonly label: string) {
    super();
  }

  override eq(other: Bytes): boolean {
    return other.label === this.label;
  }

  toDOM(): HTMLElement {
    return html("span", {class: "bytes"}, this.label);
  }
}

function findBytes(state: EditorState): DecorationSet {
  const matches = [...sourceOf(state).text.matchAll(/"p(?:Code|Data)"\s*:\s*"([A-Za-z0-9+/]{120}[A-Za-z0-9+/]*)=*"/dg)];
  return Decoration.set(matches.map(({0: whole, 1: base64 = "", index, indices}) => {
    const label = `${base64.startsWith("AwIjB") ? "SPIR-V" : "base64"}, ${byteSize(Math.floor(base64.length * 3 / 4))}`;
    return Decoration.replace({widget: new Bytes(label)}).range(indices?.[1]?.[0] ?? index, index + whole.length - 1);
  }));
}

const found = new WeakMap<Text, DecorationSet>();

function bytesIn(state: EditorState): DecorationSet {
  const bytes = found.get(state.doc) ?? findBytes(state);
  found.set(state.doc, bytes);
  return bytes;
}

/** A line that wraps goes on two steps deeper than it began. */
const hangs = Array.from({length: DEEPEST_HANG}, (_, depth) =>
  Decoration.line({attributes: {style: `--hang: ${depth + 4}ch`}}));

function hangingIndents({doc}: EditorState): DecorationSet {
  const lines = new RangeSetBuilder<Decoration>();
  let from = 0;
  for (const text of doc.iterLines()) {
    const hang = hangs[text.search(/[^ ]|$/)];
    if (hang) lines.add(from, from, hang);
    from += text.length + 1;
  }
  return lines.finish();
}

export const structure = [
  EditorView.lineWrapping,
  EditorView.decorations.compute(["doc"], hangingIndents),
  folding,
  indentation,
  EditorView.decorations.compute(["doc"], bytesIn),
  EditorView.atomicRanges.of(view => bytesIn(view.state)),
];
