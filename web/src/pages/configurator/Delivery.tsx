import { useState } from "preact/hooks";
import { read, write } from "../../api/calls";
import type { Description } from "../../api/objects";
import { useAnswer } from "../../api/useAnswer";
import { navigate, objectLink, when } from "../../app/location";
import { shown } from "../../time/instants";
import { Checkbox, TextField } from "../../ui/fields";
import { Card, Tag } from "../../ui/layout";
import { Listed } from "../../ui/Listed";
import { Reasons } from "../../ui/objects";
import { type Pair, PairFields, toAssignments } from "../../ui/PairFields";
import { Loaded, Notice } from "../../ui/states";
import { type Closable, WriteButton, WriteDialog } from "../../writing/WriteDialog";

function BuildDialog({ order, onClose }: Closable & { order: Description }) {
  const [typed, setTyped] = useState("");
  const [serials, setSerials] = useState<Pair[]>([]);
  const [keepParent, setKeepParent] = useState(false);
  const unit = typed.trim();
  const given = { as: unit, serial: toAssignments(serials), "keep-parent": keepParent };
  const positions = order.parts.map(({ path, name }) => [path, name].filter(Boolean).join("."));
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

/** Warns whoever is about to sign for an order that cannot be built as it is. */
function Unfinished({ order }: { order: string }) {
  return (
    <Loaded from={useAnswer(read.validate(order, when()))}>
      {({ verdict, violated, missing }) =>
        verdict !== "valid" && (
          <Notice tone="warn" alert>
            <strong>This order is {verdict === "invalid" ? "invalid" : "incomplete"}.</strong>
            <p>It must be changed before it can be built, and that will void this approval.</p>
            {missing.length > 0 && (
              <p>
                Missing: <Listed items={missing} most={12} />
              </p>
            )}
            <Reasons reasons={violated} />
          </Notice>
        )
      }
    </Loaded>
  );
}

/** The way from a saved order to a unit. */
export function Delivery({ order }: { order: Description }) {
  const { name, approvals, awaited } = order;
  return (
    <Card title="Approve and build">
      <div class="padded stack">
        {approvals.map(({ party, at, author }) => (
          <div key={party} class="row">
            <span class="grow">{party}</span>
            <Tag tone="good">
              approved by {author}, {shown(at)}
            </Tag>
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
                >
                  <Unfinished order={name} />
                </WriteDialog>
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
