import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { read, write } from "../../api/calls";
import { Failure } from "../../api/client";
import { search } from "../../api/search";
import { useAnswer } from "../../api/useAnswer";
import { when } from "../../app/location";
import type { Editor, EditorModule, SourceProblem } from "../../editor/interface";
import { FailureNotice, Loaded, Notice, Spinner } from "../../ui/states";
import { useDraft } from "../../writing/useDraft";
import { useWriteBar } from "../../writing/WriteDialog";
import { WriteForm } from "../../writing/WriteForm";
import type { TabProps } from "../tab";
import { merged } from "./merging";

const FILE = "source.pdm";

/** A browser remembers that a module failed to load, so each further try has another address. */
function loadEditor(attempt: number): Promise<EditorModule> {
  return import(`/editor.js${attempt ? `?attempt=${attempt}` : ""}`) as Promise<EditorModule>;
}

async function findObjects(word: string) {
  const found = await search(word, read.list({ role: "type", ...when() })).catch(() => undefined);
  return found?.body ?? [];
}

/** Each error starts with its place, and may end with a hint. */
function problemsIn({ message, hint }: Failure): SourceProblem[] {
  const errors = `${message}\nhint: ${hint ?? ""}`.split(`${FILE}:`).slice(1);
  return errors.flatMap((error) => {
    const [, line, column, text] = /^(\d+):(\d+): (.*)/.exec(error) ?? [];
    const [, advice] = /\nhint: (.+)/.exec(error) ?? [];
    const message = advice ? `${text} (${advice})` : text;
    return message ? [{ line: Number(line), column: Number(column), message }] : [];
  });
}

/** Marks the failure's places in the editor for as long as it is rendered. */
function Marks({ editor, failure }: { editor?: Editor; failure: Failure }) {
  useEffect(() => {
    editor?.showProblems(problemsIn(failure));
    return () => editor?.showProblems([]);
  }, [editor, failure]);
  return null;
}

function useEditor(name: string, text: string, onChange: (text: string) => void) {
  const host = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<Editor>();
  const [attempt, setAttempt] = useState(0);
  const [failed, setFailed] = useState(-1);
  const latest = useRef({ text, onChange });
  latest.current = { text, onChange };

  useEffect(() => {
    let opened: Editor | undefined;
    loadEditor(attempt).then(
      ({ openEditor }) => {
        if (!host.current) return;
        opened = openEditor(host.current, {
          label: `Source of ${name}`,
          text: latest.current.text,
          onChange: (typed) => typed === latest.current.text || latest.current.onChange(typed),
          findObjects,
        });
        setEditor(opened);
      },
      () => setFailed(attempt),
    );
    return () => opened?.destroy();
  }, [name, attempt]);
  useLayoutEffect(() => editor?.setText(text), [editor, text]);

  const waiting =
    failed === attempt ? (
      <FailureNotice
        failure={new Failure("unreachable", "The editor could not be loaded.")}
        retry={() => setAttempt(attempt + 1)}
      />
    ) : (
      <Spinner />
    );
  return { host, editor, waiting };
}

function SourceEditor({ name, stored, isType }: { name: string; stored: string; isType: boolean }) {
  // `base` is the source that the typing began from. Someone else may have changed it since.
  const [draft, setDraft] = useDraft<{ base: string; text: string } | null>(
    `source of ${name}`,
    null,
  );
  const text = useMemo(
    () => (draft ? merged(draft.text, draft.base, stored) : stored),
    [draft, stored],
  );
  const { host, editor, waiting } = useEditor(name, text, (typed) =>
    setDraft(typed === stored ? null : { base: stored, text: typed }),
  );
  const files = useMemo(() => [new File([text], FILE)], [text]);
  return (
    <div class="card padded">
      <WriteForm
        call={text === stored ? null : { ...write.apply(), files }}
        verb="Commit"
        toTypes={isType}
        mustPreview
        previewFirst
        mending={(failure) => <Marks editor={editor} failure={failure} />}
        onCommitted={() => setDraft(null)}
      >
        <div class="row">
          <span class="grow muted">
            Its own elements, in the modelling language. <kbd>Ctrl</kbd> <kbd>Space</kbd> completes
            a name.
          </span>
          <button type="button" disabled={!draft} onClick={() => setDraft(null)}>
            Discard
          </button>
        </div>
        <div ref={host} class="source-editor" hidden={!editor} />
        {!editor && waiting}
      </WriteForm>
    </div>
  );
}

export function SourceTab({ record: { name, role } }: TabProps) {
  const bar = useWriteBar();
  return (
    <Loaded from={useAnswer(read.source(name, { source: true, ...when() }))}>
      {({ source }) =>
        bar ? (
          <div class="card">
            <Notice tone="info">{bar}</Notice>
            <pre class="source" tabIndex={0}>
              {source}
            </pre>
          </div>
        ) : (
          <SourceEditor name={name} stored={source} isType={role === "type"} />
        )
      }
    </Loaded>
  );
}
