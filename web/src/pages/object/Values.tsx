import { useState } from "preact/hooks";
import { write } from "../../api/calls";
import type { Description, Detail } from "../../api/objects";
import { Checkbox, Filter, TextField } from "../../ui/fields";
import { Icon } from "../../ui/Icon";
import { Card, Table, Tag } from "../../ui/layout";
import { ObjectLink, typedValue, ValueText } from "../../ui/objects";
import { Empty } from "../../ui/states";
import { containing } from "../../ui/text";
import { type Closable, WriteButton, WriteDialog } from "../../writing/WriteDialog";

export function Origin({ name, own }: { name: string; own: boolean }) {
  return own ? <span class="muted nowrap">its own</span> : <ObjectLink name={name} />;
}

function EditDialog({
  object,
  detail,
  onClose,
}: Closable & { object: Description; detail: Detail }) {
  const { name } = object;
  const [value, setValue] = useState(typedValue(detail));
  const [unset, setUnset] = useState(false);
  const change = unset
    ? { unset: detail.path }
    : value.trim() && { values: `${detail.path}=${value}` };
  return (
    <WriteDialog
      title={`Change a value of ${name}`}
      verb="Commit"
      toTypes={object.role === "type"}
      call={change ? write.edit(name, change) : null}
      onClose={onClose}
    >
      {!unset && (
        <TextField
          label={detail.unit ? `${detail.path} (${detail.unit})` : detail.path}
          value={value}
          onChange={setValue}
          required
          autofocus
        />
      )}
      {detail.origin === name && (
        <Checkbox
          label="Remove its own value, and inherit again"
          value={unset}
          onChange={setUnset}
        />
      )}
    </WriteDialog>
  );
}

/** Each value, with where it was inherited from. */
export function Values({ object }: { object: Description }) {
  const [filter, setFilter] = useState("");
  const matches = containing(filter);
  const details = object.details.filter((detail) => matches(detail.path));
  const editable = ({ source, serial, path }: Detail) =>
    source !== "derived" &&
    !serial &&
    (source !== "catalogue" || (object.role === "type" && !path.includes(".")));
  return (
    <Card
      title="Values"
      tools={
        object.details.length > 12 && (
          <Filter label="Filter values" value={filter} onChange={setFilter} />
        )
      }
    >
      {details.length === 0 ? (
        <Empty
          title={filter ? "No value matches" : `${object.name} has no attributes or options`}
        />
      ) : (
        <Table columns={["Name", "Value", "From", "", ""]} items={details}>
          {(detail) => (
            <tr key={detail.path}>
              <td>{detail.path}</td>
              <td class="strong">
                <ValueText of={detail} />
              </td>
              <td>
                {detail.origin && (
                  <Origin name={detail.origin} own={detail.origin === object.name} />
                )}
              </td>
              <td>
                {detail.fixed ? (
                  <Tag tone="warn">fixed</Tag>
                ) : (
                  detail.source && <Tag>{detail.source}</Tag>
                )}
              </td>
              <td class="actions">
                {editable(detail) && (
                  <WriteButton
                    label={<Icon name="pencil" />}
                    class="plain"
                    aria-label={`Change ${detail.path}`}
                  >
                    {(close) => <EditDialog object={object} detail={detail} onClose={close} />}
                  </WriteButton>
                )}
              </td>
            </tr>
          )}
        </Table>
      )}
    </Card>
  );
}
