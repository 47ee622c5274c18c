import { useRef, useState } from "preact/hooks";
import { write } from "../../api/calls";
import type { FileReport, Impact } from "../../api/repository";
import { useApp, useTitle } from "../../app/context";
import { link } from "../../app/location";
import { Icon } from "../../ui/Icon";
import { Card, PageHeading } from "../../ui/layout";
import { CommitLink, ObjectLinks } from "../../ui/objects";
import type { Pair } from "../../ui/PairFields";
import { type ControlFinder, isGiven } from "../../ui/remedies";
import { Notice } from "../../ui/states";
import { versionsIn } from "../../writing/ImpactView";
import { useWriteBar } from "../../writing/WriteDialog";
import { WriteForm } from "../../writing/WriteForm";
import { FilePreview } from "./FilePreview";
import { DETECTED, FLAGS, labelOf, settled, toArguments } from "./reading";
import { ReadingFields } from "./ReadingFields";

const NOTHING_READ = {
  summary: "",
  assumed: [],
  skipped: [],
  warnings: [],
  doubts: [],
  preview: [],
};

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
        Imported {versionsIn(impact)} as <CommitLink commit={impact.commit} />
      </strong>
      <p>
        <ObjectLinks
          names={names}
          count={impact.versions.length < impact.version_count ? impact.object_count : undefined}
          most={12}
          allAt={link(`/admin/log/${impact.commit}`)}
        />
      </p>
    </Notice>
  );
}

export function ImportPage() {
  useTitle("Import");
  const [files, setFiles] = useState<File[]>([]);
  const [reading, setReading] = useState(DETECTED);
  const [done, setDone] = useState<Impact>();
  const { refresh } = useApp();
  const bar = useWriteBar();

  // The menus of the last reading that came so far, for when a later one fails without a report.
  const lastReports = useRef<FileReport[]>([]);

  function start(next: File[], result?: Impact) {
    const names = (list: File[]) => list.map(({ name }) => name).join("/");
    // A file that was mended and chosen again is read as before.
    if (names(next) !== names(files)) setReading(DETECTED);
    lastReports.current = [];
    setFiles(next);
    setDone(result);
    // The import is based on what is known now, which is what its preview shows.
    if (next.length > 0) void refresh();
  }

  function previews(reports: FileReport[]) {
    lastReports.current = reports.map((report) => ({ ...report, ...NOTHING_READ }));
    return reports.map((report, index) => (
      <FilePreview key={index} report={report} reading={reading} onChange={setReading} />
    ));
  }

  const controlFor: ControlFinder = ({ arguments: given }) => {
    const label = labelOf(given[0]?.name ?? "");
    const pairs = given.map(({ name, value }): Pair => [name, value]);
    const isSettled = pairs.every(([name, value]) => isGiven(value) || name in FLAGS);
    return label
      ? { label, set: isSettled ? () => setReading(settled(reading, pairs)) : undefined }
      : undefined;
  };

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
                controlFor={controlFor}
                preview={(impact) => previews(impact.files)}
                mending={(failure) => previews(failure.files ?? lastReports.current)}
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
