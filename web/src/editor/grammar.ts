// Colours the modelling language. It goes by single words, and leaves parsing to the server.

import { HighlightStyle, StreamLanguage } from "@codemirror/language";
import { tags } from "@lezer/highlight";

export const KEYWORDS =
  `abs abstract all and any approvals basis bool by catalogue ceil chosen configuration
  count date default derived effective else enclosing excludes first fix fixed floor formerly from
  generate group if implies in included includes individual inherited integer is last max min mixin mod
  next not number of optional options or part previous priority ref removes required requires revision
  round rule self sum swap table text then type under uses waive with`.split(/\s+/);

const WORD = /^[\p{L}\p{N}_]+/u;

export const language = StreamLanguage.define({
  startState: () => ({ depth: 0 }),
  indent: ({ depth }, rest, { unit }) => Math.max(0, depth - Number(rest.startsWith("}"))) * unit,
  token(stream, state) {
    if (stream.eatSpace()) return null;
    if (stream.match(/^#.*/)) return "comment";
    if (stream.match(/^"(?:[^"\\]|\\.)*"?/)) return "string";
    if (stream.match(/^`[^`]*`?/)) return "variableName";
    if (stream.match(/^(?:\d{4}-\d\d-\d\d[T\d:.Z]*|\d+(?:\.\d+)?(?:e[+-]?\d+)?)(?![\p{L}_])/u))
      return "number";
    if (!stream.match(WORD)) {
      const sign = stream.next();
      state.depth += Number(sign === "{") - Number(sign === "}");
      return null;
    }
    const word = stream.current();
    if (["true", "false", "none"].includes(word)) return "number";
    // Most keywords are known by their position, so an attribute may be called `type` or `count`.
    const isDeclared = stream.match(/^\s*(?::|=(?!=))/, false);
    return KEYWORDS.includes(word) && !isDeclared ? "keyword" : "variableName";
  },
  languageData: { commentTokens: { line: "#" }, indentOnInput: /^\s*\}$/ },
});

export const colours = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--order)", fontWeight: "600" },
  { tag: tags.string, color: "var(--good)" },
  { tag: tags.number, color: "var(--info)" },
  { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
]);
