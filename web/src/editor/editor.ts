// The entry of the source editor's bundle.

import {
  autocompletion,
  type Completion,
  completeAnyWord,
  type CompletionSource,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { quoted, spelled } from "../ui/language";
import { colours, KEYWORDS, language } from "./grammar";
import type { EditorModule, EditorOptions, SourceProblem } from "./interface";

const theme = EditorView.theme({
  "&": { maxHeight: "max(260px, 100vh - 460px)", fontSize: "13px" },
  "&.cm-focused": { outline: "none" },
  ".cm-content": { minHeight: "160px", caretColor: "var(--text)" },
  ".cm-scroller": {
    fontFamily: 'ui-monospace, "SF Mono", Consolas, "DejaVu Sans Mono", monospace',
  },
  ".cm-gutters": { border: "none", background: "var(--raised)", color: "var(--muted)" },
  ".cm-tooltip": { border: "1px solid var(--edge)", background: "var(--surface)" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": {
    background: "var(--accent)",
    color: "var(--on-accent)",
  },
});

function namesFrom(findObjects: EditorOptions["findObjects"]): CompletionSource {
  return async (context) => {
    const before = context.state.sliceDoc(context.state.doc.lineAt(context.pos).from, context.pos);
    const inBackticks = before.split("`").length % 2 === 0;
    const word = context.matchBefore(inBackticks ? /`[^`]*/ : /[\p{L}\p{N}_]+/u);
    if (!word || /^\d+$/.test(word.text)) return null;
    const typed = word.text.replace("`", "");
    const objects = (await findObjects(typed)).map(({ name, description }): Completion => ({
      label: name,
      detail: description ?? undefined,
      apply: inBackticks ? quoted(name) : spelled(name),
    }));
    // The server has matched them, some by words that are not in their names.
    return { from: word.from, options: objects, filter: false };
  };
}

const keywords: CompletionSource = (context) => {
  const word = context.matchBefore(/\w+/);
  return word && { from: word.from, options: KEYWORDS.map((label) => ({ label })) };
};

/** Underlines the word at the problem's place. */
function toDiagnostic(text: Text, { line, column, message }: SourceProblem): Diagnostic {
  const row = text.line(Math.min(line, text.lines));
  const start = [...row.text].slice(0, column - 1).join("").length;
  const [word = ""] = /^(?:`[^`]*`|[\p{L}\p{N}_]+|.)/u.exec(row.text.slice(start)) ?? [];
  return { from: row.from + start, to: row.from + start + word.length, severity: "error", message };
}

export const openEditor: EditorModule["openEditor"] = (
  host,
  { label, text, onChange, findObjects },
) => {
  // The content security policy forbids the style element that CodeMirror would add to the page. In
  // a shadow root it adopts a style sheet instead.
  const root = host.shadowRoot ?? host.attachShadow({ mode: "open" });
  const view = new EditorView({
    root,
    parent: root,
    doc: text,
    extensions: [
      theme,
      language,
      syntaxHighlighting(colours),
      lineNumbers(),
      lintGutter(),
      history(),
      bracketMatching(),
      indentOnInput(),
      EditorView.lineWrapping,
      // No suggestion is selected at first, so that Enter still ends a line.
      autocompletion({
        override: [namesFrom(findObjects), keywords, completeAnyWord],
        icons: false,
        selectOnOpen: false,
      }),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
      EditorView.updateListener.of(
        ({ docChanged, state }) => docChanged && onChange(state.doc.toString()),
      ),
    ],
  });
  return {
    setText(insert) {
      if (insert !== view.state.doc.toString())
        view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } });
    },
    showProblems(problems) {
      const diagnostics = problems.map((problem) => toDiagnostic(view.state.doc, problem));
      view.dispatch(setDiagnostics(view.state, diagnostics));
    },
    destroy: () => view.destroy(),
  };
};
