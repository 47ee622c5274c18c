import { useState } from "preact/hooks";
import { write } from "../../api/calls";
import type { Description } from "../../api/objects";
import { navigate, objectLink } from "../../app/location";
import { shown } from "../../time/instants";
import { Checkbox, TextField } from "../../ui/fields";
import { Card, Tag } from "../../ui/layout";
import { type Pair, PairFields, toAssignments } from "../../ui/PairFields";
import { type Closable, WriteButton, WriteDialog } from "../../writing/WriteDialog";

function BuildDialog({ order, onClose }: Closable & { order: Description }) {
  const [typed, setTyped] = useState("");
  const [serials, setSerials] = useState<Pair[]>([]);
  const [keepParent, setKeepParent] = useState(false);
  const unit = typed.trim();
  const given = { as: unit, serial: toAssignments(serials), "keep-parent": keepParent };
  const positions = order.parts.map(({ path, name }) => (path ? `${path}.${name}` : name));
  return (
    <WriteDialog
      title={`Build a unit of ${order.name}`}
      verb="Build"
      call={unit ? write.instantiate(order.name, given) : null}
      onCommitted={() => navigate(objectLink(unit, "unit"))}
      onClose={onClose}
    >
      <TextField label="Serial number" value={typed} onChange={setTyped} required autofocus />
      <PairFields
        labels={["Position", "Its serial number"]}
        add="Give a component a serial number"
        names={positions}
        pairs={serials}
        onChange={setSerials}
      />
      <Checkbox
        label="Keep judging it by its type's rules as they evolve"
        value={keepParent}
        onChange={setKeepParent}
      />
    </WriteDialog>
  );
}

/** The way from a saved order to a unit. */
export function Delivery({ order }: { order: Description }) {
  const { name, approvals, awaited } = order;
  return (
    <Card title="Approve and build">
      <div class="padded stack">
        {approvals.map(({ party, at }) => (
          <div key={party} class="row">
            <span class="grow">{party}</span>
            <Tag tone="good">approved {shown(at)}</Tag>
          </div>
        ))}
        {awaited.map((party) => (
          <div key={party} class="row">
            <span class="grow">{party}</span>
            <WriteButton label="Approve…" aria-label={`Approve for ${party}`}>
              {(close) => (
                <WriteDialog
                  title={`Approve ${name} for ${party}`}
                  verb="Approve"
                  call={write.approve(name, { party })}
                  onClose={close}
                />
              )}
            </WriteButton>
          </div>
        ))}
        <WriteButton
          label="Build a unit…"
          class="primary"
          bar={awaited.length > 0 ? "It needs all approvals first." : ""}
        >
          {(close) => <BuildDialog order={order} onClose={close} />}
        </WriteButton>
      </div>
    </Card>
  );
}
