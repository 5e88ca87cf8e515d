// The editor, and the marks of problems in it.

import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import {
  defaultKeymap,
  history,
  historyKeymap,
  isolateHistory,
  undo,
  undoDepth,
} from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, type Text } from "@codemirror/state";
import {
  EditorView,
  type KeyBinding,
  keymap,
  lineNumbers,
  type ViewUpdate,
} from "@codemirror/view";
import { schemeLanguage } from "./language.ts";
import type { Place, Position, Problem } from "./protocol.ts";

const theme: Extension = EditorView.theme({
  "&": { height: "100%", fontSize: "var(--code-size)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--code-font)", lineHeight: "1.45" },
  ".cm-content": { padding: "8px 0" },
  ".cm-gutters": { background: "white", color: "#6a737d", border: "none", paddingLeft: "4px" },
  "&.cm-focused .cm-matchingBracket": { background: "#c9e7ce", outline: "1px solid #4f8f55" },
  "&.cm-focused .cm-nonmatchingBracket": { background: "#ffd0cc" },
  ".cm-lintRange-error": {
    background: "#ffebe9",
    textDecoration: "underline wavy #b3261e",
    textDecorationSkipInk: "none",
    textUnderlineOffset: "3px",
  },
  ".cm-diagnostic": { maxWidth: "min(32rem, 80vw)", overflowWrap: "anywhere" },
});

export class Editor {
  private readonly view: EditorView;

  constructor(host: HTMLElement, text: string, onChange: () => void) {
    const extensions: Extension[] = [
      lineNumbers(),
      history(),
      schemeLanguage,
      bracketMatching({ brackets: "()[]" }),
      closeBrackets(),
      // Ctrl-Enter runs the program, and Tab is left to move the focus.
      keymap.of([
        ...closeBracketsKeymap,
        ...defaultKeymap.filter((binding: KeyBinding): boolean => binding.key !== "Mod-Enter"),
        ...historyKeymap,
      ]),
      theme,
      EditorView.contentAttributes.of({ "aria-label": "Program" }),
      EditorView.updateListener.of((update: ViewUpdate): void => {
        if (update.docChanged) onChange();
      }),
    ];
    // In a shadow root CodeMirror needs no <style>, which the page's policy would refuse.
    const root = host.attachShadow({ mode: "open" });
    const state = EditorState.create({ doc: text, extensions });
    this.view = new EditorView({ state, root, parent: root });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  get canUndo(): boolean {
    return undoDepth(this.view.state) > 0;
  }

  undo(): void {
    undo(this.view);
  }

  /** One undo brings the old text back. */
  replace(text: string): void {
    if (text === this.text) return;
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      annotations: isolateHistory.of("full"),
      scrollIntoView: true,
    });
  }

  mark(problems: Problem[]): void {
    const { state } = this.view;
    const marks: Diagnostic[] = [];
    for (const { place, message, notes } of problems) {
      if (!place) continue;
      const [from, to] = [offset(state.doc, place.from), offset(state.doc, place.to)];
      marks.push({ from, to, severity: "error", message: [message, ...notes].join("\n") });
    }
    this.view.dispatch(setDiagnostics(state, marks));
    if (marks[0]) this.view.dispatch({ effects: EditorView.scrollIntoView(marks[0].from) });
  }

  select(place: Place): void {
    const { doc } = this.view.state;
    const selection = { anchor: offset(doc, place.to), head: offset(doc, place.from) };
    this.view.dispatch({ selection, scrollIntoView: true });
    this.view.focus();
  }
}

/** The text may have become shorter since it ran. */
function offset(text: Text, position: Position): number {
  const line = text.line(Math.min(position.line, text.lines));
  return Math.min(line.from + position.unit, line.to);
}
