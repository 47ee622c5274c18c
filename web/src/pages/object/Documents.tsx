import { useState } from "preact/hooks";
import type { DocumentRecord } from "../../api/answers";
import { read, write } from "../../api/calls";
import { addressOf } from "../../api/client";
import type { ObjectRecord } from "../../api/objects";
import { useAnswer } from "../../api/useAnswer";
import { when } from "../../app/location";
import { Checkbox, Field, TextField } from "../../ui/fields";
import { Icon } from "../../ui/Icon";
import { Card, Table } from "../../ui/layout";
import { Empty, Loaded, Notice } from "../../ui/states";
import { type Closable, WriteButton, WriteDialog } from "../../writing/WriteDialog";
import { Origin } from "./Values";

const LARGEST_DOCUMENT = 2 ** 31;

type Owner = Pick<ObjectRecord, "name" | "role">;

function byteCount(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  const power = Math.min(3, Math.floor(Math.log10(bytes) / 3));
  return `${(bytes / 1000 ** power).toFixed(1)} ${["kB", "MB", "GB"][power - 1]}`;
}

function AttachDialog({ owner, held, onClose }: Closable & { owner: Owner; held: string[] }) {
  const [file, setFile] = useState<File>();
  const [name, setName] = useState("");
  const tooLarge = file !== undefined && file.size > LARGEST_DOCUMENT;
  const as = name.trim() || file?.name;
  return (
    <WriteDialog
      title={`Attach a document to ${owner.name}`}
      verb="Attach"
      toTypes={owner.role === "type"}
      unpreviewed
      call={file && !tooLarge ? { ...write.attach(owner.name, { as }), files: [file] } : null}
      onClose={onClose}
    >
      <Field label="File">
        <input
          type="file"
          aria-label="File"
          onChange={(event) => setFile(event.currentTarget.files?.[0])}
        />
      </Field>
      <TextField
        label="Name"
        placeholder={file?.name ?? "That of the file"}
        suggestions={held}
        value={name}
        onChange={setName}
      />
      {tooLarge && <Notice tone="bad">A document has at most 2 GiB.</Notice>}
      {as && held.includes(as) && (
        <Notice tone="info">
          This becomes the next version of {as}. Earlier dates and built units keep the one they
          have.
        </Notice>
      )}
    </WriteDialog>
  );
}

function Detach({ owner, document }: { owner: Owner; document: DocumentRecord }) {
  return (
    <WriteButton label={<Icon name="close" />} class="plain" aria-label={`Detach ${document.name}`}>
      {(close) => (
        <WriteDialog
          title={`Detach ${document.name} from ${owner.name}`}
          verb="Detach"
          toTypes={owner.role === "type"}
          call={write.detach(owner.name, { name: document.name })}
          onClose={close}
        >
          <p>Earlier dates, and the units that were built to it, still show it.</p>
        </WriteDialog>
      )}
    </WriteButton>
  );
}

/** The drawings and certificates of an object, and on request those of its parts. */
export function Documents({ owner }: { owner: Owner }) {
  const [deep, setDeep] = useState(false);
  const documents = useAnswer(read.documents(owner.name, { deep, limit: "all", ...when() }));
  const held = documents.answer?.body.map(({ name }) => name) ?? [];
  const downloadOf = ({ name, sha256 }: DocumentRecord) =>
    addressOf(read.documents(owner.name, { deep, get: name, sha256, ...when() }));
  const attach = (
    <WriteButton label="Attach…" class="quiet">
      {(close) => <AttachDialog owner={owner} held={held} onClose={close} />}
    </WriteButton>
  );
  return (
    <Card title="Documents" tools={attach}>
      <Loaded from={documents}>
        {(list) =>
          list.length === 0 ? (
            <Empty title="No documents" />
          ) : (
            <Table columns={["Document", "From", "#Size", ""]} items={list} first={25}>
              {(document) => (
                <tr key={`${document.object}/${document.name}/${document.sha256}`}>
                  <td>
                    <a download href={downloadOf(document)}>
                      {document.name}
                    </a>
                  </td>
                  <td>
                    <Origin name={document.object} own={document.object === owner.name} />
                  </td>
                  <td class="number nowrap">{byteCount(document.size)}</td>
                  <td class="actions">
                    {document.object === owner.name && <Detach owner={owner} document={document} />}
                  </td>
                </tr>
              )}
            </Table>
          )
        }
      </Loaded>
      <Checkbox label="Also those of its parts" value={deep} onChange={setDeep} />
    </Card>
  );
}
