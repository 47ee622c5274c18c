import { useState } from "preact/hooks";
import { write } from "../../api/calls";
import type { Impact } from "../../api/repository";
import { useTitle } from "../../app/context";
import { Icon } from "../../ui/Icon";
import { Card, PageHeading } from "../../ui/layout";
import { CommitLink, ObjectLinks } from "../../ui/objects";
import { Notice } from "../../ui/states";
import { counted } from "../../ui/text";
import { useWriteBar } from "../../writing/WriteDialog";
import { WriteForm } from "../../writing/WriteForm";
import { FilePreview } from "./FilePreview";
import { DETECTED, inFormTerms, ReadingFields, toArguments } from "./ReadingFields";

function FilePicker({ files, onChange }: { files: File[]; onChange: (files: File[]) => void }) {
  const [over, setOver] = useState(false);
  const take = (list?: FileList | null) => list?.length && onChange([...list]);
  return (
    <label
      class={`drop-zone file-picker ${over ? "over" : ""} ${files.length > 0 ? "filled" : ""}`}
      onDragOver={(event) => {
        event.preventDefault();
        setOver(true);
      }}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        event.preventDefault();
        setOver(false);
        take(event.dataTransfer?.files);
      }}
    >
      <input
        class="unseen"
        type="file"
        multiple
        onChange={(event) => {
          take(event.currentTarget.files);
          // So that the same file can be picked again once it is mended.
          event.currentTarget.value = "";
        }}
      />
      <Icon name="upload" />
      <strong>
        {files.map(({ name }) => name).join(", ") || "Drop files here, or choose them"}
      </strong>
      <span class="muted">
        Bills of materials, item masters, installed bases and service records in Excel, CSV or JSON;
        STEP; UVL; .pdm models and bundles
      </span>
    </label>
  );
}

function Imported({ impact }: { impact: Impact }) {
  if (!impact.commit)
    return (
      <Notice tone="info">The repository already had all of this, so nothing was stored.</Notice>
    );
  const names = [...new Set(impact.versions.map(({ object }) => object))];
  return (
    <Notice tone="good">
      <strong>
        Imported {counted(impact.object_count, "object")} as <CommitLink commit={impact.commit} />
      </strong>
      <p>
        <ObjectLinks names={names} count={impact.object_count} most={12} />
      </p>
    </Notice>
  );
}

export function ImportPage() {
  useTitle("Import");
  const [files, setFiles] = useState<File[]>([]);
  const [reading, setReading] = useState(DETECTED);
  const [done, setDone] = useState<Impact>();
  const bar = useWriteBar();

  function start(next: File[], result?: Impact) {
    setFiles(next);
    setReading(DETECTED);
    setDone(result);
  }

  const assign = (header: string, field: string) =>
    setReading({
      ...reading,
      columns: [
        ...reading.columns.filter(([f, h]) => h !== header && (f !== field || f === "ignore")),
        [field, header],
      ],
    });

  return (
    <>
      <PageHeading title="Import">
        You see how a file was read, and what it would change, before anything is stored.
      </PageHeading>
      <div class="stack">
        {done && <Imported impact={done} />}
        {bar ? <Notice tone="info">{bar}</Notice> : <FilePicker files={files} onChange={start} />}
        {files.length > 0 && !bar && (
          <Card title="Preview">
            <div class="padded">
              <WriteForm
                call={{ ...write.import(toArguments(reading)), files }}
                verb="Import"
                toTypes
                mustPreview
                previewFirst
                reword={inFormTerms}
                preview={(impact) =>
                  impact.files.map((report, index) => (
                    <FilePreview key={index} report={report} onAssign={assign} />
                  ))
                }
                onCancel={() => start([])}
                onCommitted={(impact) => start([], impact)}
              >
                <ReadingFields reading={reading} onChange={setReading} />
              </WriteForm>
            </div>
          </Card>
        )}
      </div>
    </>
  );
}
