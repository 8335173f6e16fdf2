/** The text editor. Its text is the only copy of the description: every control edits it and follows it. */
import {acceptCompletion, closeBrackets, closeBracketsKeymap} from "@codemirror/autocomplete";
import {defaultKeymap, history, historyKeymap, isolateHistory, redo, undo} from "@codemirror/commands";
import {bracketMatching, foldGutter, foldKeymap} from "@codemirror/language";
import {
  closeHoverTooltips, drawSelection, EditorView, highlightActiveLine, highlightActiveLineGutter, highlightSpecialChars,
  keymap, lineNumbers, tooltips,
} from "@codemirror/view";
import {lintGutter, nextDiagnostic, previousDiagnostic, setDiagnostics, type Diagnostic} from "@codemirror/lint";
import {highlightSelectionMatches, searchKeymap} from "@codemirror/search";
import {Annotation, EditorState, Transaction, type Extension} from "@codemirror/state";
import {html} from "../dom";
import {Draft} from "../json/draft";
import type {Guide} from "../json/schema";
import type {Range, Source} from "../json/source";
import {announce} from "../panels/chrome";
import {messageOf} from "../words";
import {completion} from "./completion";
import {language} from "./language";
import {sourceOf, structure} from "./structure";

/** Marks the edits of one drag, which are undone as one. */
const gesture = Annotation.define<boolean>();

const basics: Extension = [
  lintGutter(), lineNumbers(), foldGutter({openText: "▾", closedText: "▸"}), highlightActiveLineGutter(),
  highlightActiveLine(), highlightSpecialChars(), highlightSelectionMatches(), drawSelection(), bracketMatching(),
  closeBrackets(), language, structure, EditorState.allowMultipleSelections.of(true),
  history({joinToEvent: (transaction, isAdjacent) => isAdjacent || transaction.annotation(gesture) === true}),
  EditorView.contentAttributes.of({"aria-label": "Description"}),
  tooltips({tooltipSpace: ({dom}) => new DOMRect(0, 0, dom.getBoundingClientRect().right - 8, innerHeight)}),
  keymap.of([
    {key: "Tab", run: acceptCompletion}, {key: "F8", run: nextDiagnostic, shift: previousDiagnostic},
    ...closeBracketsKeymap, ...defaultKeymap, ...searchKeymap, ...historyKeymap, ...foldKeymap,
  ]),
];

interface EditOptions {
  /** Scrolls to the edit. */
  show?: boolean;
  isGesture?: boolean;
}

export class Code {
  guide?: Guide;
  private readonly view: EditorView;

  constructor(host: HTMLElement, onChange: (isTyped: boolean) => void) {
    // In a shadow root CodeMirror adopts its styles as sheets. Elsewhere it makes a <style>, which is forbidden.
    const root = host.attachShadow({mode: "open"});
    const sheet = html("link", {rel: "stylesheet", href: "editor/editor.css"});
    root.append(sheet);
    const listener = EditorView.updateListener.of(({docChanged, transactions}) => {
      if (docChanged) onChange(transactions.some(each => each.isUserEvent("input") || each.isUserEvent("delete")));
    });
    this.view = new EditorView({parent: root, extensions: [basics, completion(() => this.guide), listener]});
    sheet.addEventListener("load", () => this.view.requestMeasure());
  }

  get source(): Source {
    return sourceOf(this.view.state);
  }

  get cursor(): number {
    return this.view.state.selection.main.head;
  }

  /** As a step that can be undone, unless nothing was there. */
  open(text: string): void {
    const {length} = this.view.state.doc;
    this.mark([]);
    this.view.dispatch({
      changes: {from: 0, to: length, insert: text}, selection: {anchor: 0}, scrollIntoView: true,
      annotations: [isolateHistory.of("full"), Transaction.addToHistory.of(length > 0)],
    });
  }

  /** Makes all of the edit, or throws and makes none. */
  change(edit: (draft: Draft) => unknown, {show, isGesture}: EditOptions = {}): void {
    const draft = new Draft(this.source);
    edit(draft);
    const last = draft.changes.at(-1);
    this.view.dispatch(...draft.changes.map(changes => ({changes, sequential: true})), {
      annotations: isGesture ? gesture.of(true) : isolateHistory.of("full"),
      effects: [closeHoverTooltips, ...show && last ? [EditorView.scrollIntoView(last.from, {yMargin: 80})] : []],
      sequential: true,
    });
  }

  /** The same for a control: why it failed is shown. */
  edit(edit: (draft: Draft) => unknown, options?: EditOptions): boolean {
    try {
      this.change(edit, options);
      return true;
    } catch (error) {
      announce(messageOf(error), "error");
      return false;
    }
  }

  mark(diagnostics: Diagnostic[]): void {
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  reveal({from, to}: Range): void {
    const {length} = this.view.state.doc, head = Math.min(from, length);
    this.view.dispatch({
      selection: {anchor: Math.min(to, length), head},
      effects: [closeHoverTooltips, EditorView.scrollIntoView(head, {y: "center"})],
    });
    this.view.focus();
  }

  lineAt(offset: number): number {
    return this.view.state.doc.lineAt(offset).number;
  }

  /** The token at a problem's line and column, or the last character before it at the end of the text. */
  tokenAt(lineNumber: number, column: number): Range {
    const {doc} = this.view.state, line = doc.line(Math.min(lineNumber, doc.lines));
    const skipped = Array.from(line.text).slice(0, column - 1).join("").length;
    const [token] = /^("[^"]*"?|[\w.+-]+|.)/u.exec(line.text.slice(skipped)) ?? [];
    const from = line.from + skipped, end = doc.sliceString(0, from).trimEnd().length;
    return token ? {from, to: from + token.length} : {from: Math.max(end - 1, 0), to: end};
  }

  /** For the keys that come while a control has the focus. */
  step(direction: "back" | "forward"): void {
    (direction === "back" ? undo : redo)(this.view);
  }

  focus(): void {
    this.view.focus();
  }
}
