// CodeMirror's Scheme mode, with what it lacks, and its colours.

import {
  HighlightStyle,
  StreamLanguage,
  type StringStream,
  syntaxHighlighting,
} from "@codemirror/language";
import { scheme } from "@codemirror/legacy-modes/mode/scheme";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

const SPECIAL_FORMS: ReadonlySet<string> = new Set(
  `and begin case case-lambda cond cons-stream define define-record-type define-syntax
   define-values delay do else guard if import lambda let let* let*-values let-values letrec
   letrec* mu or parameterize quasiquote quote set! syntax-rules unless when`.split(/\s+/),
);

/** The mode would take the bracket of `#\(`, or the quote of `#\"`, at face value. */
const CHARACTER = /^#\\(?:\w+|.)/u;

function token(stream: StringStream, state: unknown): string | null {
  const isInStringOrComment = Boolean((state as { mode: string | false }).mode);
  if (!isInStringOrComment && stream.match(CHARACTER)) return "atom";
  const style = scheme.token(stream, state);
  const isName = style === "builtin" || style === "variable";
  if (!isName) return style;
  return SPECIAL_FORMS.has(stream.current()) ? "keyword" : "variable";
}

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: "#7a2fb0", fontWeight: "600" },
  { tag: tags.comment, color: "#59636e", fontStyle: "italic" },
  { tag: tags.string, color: "#1a6b33" },
  { tag: [tags.number, tags.atom], color: "#0550ae" },
]);

export const schemeLanguage: Extension = [
  StreamLanguage.define({ ...scheme, token }),
  syntaxHighlighting(colours),
];
