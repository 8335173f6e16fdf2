/** Puts the suggestions into CodeMirror's list, and writes the chosen one with its quotes, colon and comma. */
import {
  autocompletion, pickedCompletion, startCompletion, type Completion, type CompletionContext, type CompletionResult,
} from "@codemirror/autocomplete";
import type {Extension} from "@codemirror/state";
import type {EditorView} from "@codemirror/view";
import {getLocation} from "jsonc-parser";
import type {Guide} from "../json/schema";
import {Source} from "../json/source";
import {sourceOf} from "./structure";
import {suggestMembers, suggestValues, type Suggestion} from "./suggestions";

const WORD = /[\w$.-]*/, WHOLE_WORD = /^[\w$.-]*$/, LOOK_AHEAD = 200;

interface Spot {
  isKey: boolean;
  isQuoted: boolean;
}

function write(suggestion: Suggestion, {isKey, isQuoted}: Spot) {
  return (view: EditorView, completion: Completion, from: number, to: number) => {
    const ahead = view.state.sliceDoc(to, to + LOOK_AHEAD);
    const [replaced = ""] = (isQuoted ? /^[\w$.-]*"?/ : WORD).exec(ahead) ?? [];
    const rest = ahead.slice(replaced.length), goesOn = isQuoted && /^ *\|/.test(rest);
    const quoted = JSON.stringify(suggestion.label).slice(Number(isQuoted), goesOn ? -1 : undefined);
    const needsValue = isKey && !/^\s*:/.test(rest), brackets = needsValue ? suggestion.brackets ?? "" : "";
    const text = (suggestion.isBare ? suggestion.label : quoted) + (needsValue ? ": " : "") + brackets;
    view.dispatch({
      changes: {from, to: to + replaced.length, insert: text + (/^\s*["{]/.test(rest) ? "," : "")},
      selection: {anchor: from + text.length - brackets.length / 2},
      annotations: pickedCompletion.of(completion),
      userEvent: "input.complete",
      scrollIntoView: true,
    });
    if (needsValue) startCompletion(view);
  };
}

/** A key that has no colon yet would take the next member with it, which may be the sType. */
function withoutBareKey({text, value}: Source, from: number): unknown {
  const start = from - Number(text[from - 1] === '"');
  const [key = "", colon] = /^"?[\w$.-]*"?(\s*:)?/.exec(text.slice(start, start + LOOK_AHEAD)) ?? [];
  return colon ? value : new Source(text.slice(0, start) + text.slice(start + key.length)).value;
}

function complete(guide: Guide, context: CompletionContext): CompletionResult | null {
  const {state, pos} = context, source = sourceOf(state), line = state.doc.lineAt(pos);
  const outsideStrings = line.text.slice(0, pos - line.from).replace(/"[^"\\]*(?:\\.[^"\\]*)*"/g, "");
  const isQuoted = outsideStrings.includes('"'), from = context.matchBefore(WORD)?.from ?? pos;
  if (!source.root || /^[^"]*\/[/*]/.test(outsideStrings)) return null;
  if (!isQuoted && (state.sliceDoc(from - 1, from) === '"' || (from === pos && !context.explicit))) return null;
  const {path, isAtPropertyKey: isKey} = getLocation(source.text, isQuoted ? pos : from);
  const suggestions = isKey ? suggestMembers(guide, withoutBareKey(source, from), path.slice(0, -1), path.at(-1))
    : suggestValues(guide, source.value, path).filter(suggestion => !(isQuoted && suggestion.isBare));
  const options = suggestions.map(suggestion => ({...suggestion, apply: write(suggestion, {isKey, isQuoted})}));
  return {from, options, validFor: WHOLE_WORD};
}

/** `guide` gives nothing until the schema has come. */
export function completion(guide: () => Guide | undefined): Extension {
  const source = (context: CompletionContext) => {
    const loaded = guide();
    return loaded ? complete(loaded, context) : null;
  };
  return autocompletion({override: [source], icons: false});
}
