import { useState } from "preact/hooks";
import { write } from "../../api/calls";
import type { Description, Migration } from "../../api/objects";
import { shown } from "../../time/instants";
import { Checkbox } from "../../ui/fields";
import { Listed } from "../../ui/Listed";
import { Reasons } from "../../ui/objects";
import { Notice } from "../../ui/states";
import { WriteButton, WriteDialog } from "../../writing/WriteDialog";

function Outcome({
  impact: { verdict, violated, missing, values, orphans, parts },
}: {
  impact: Migration;
}) {
  const changes = values.map(
    ({ path, before, after }) => `${path}: ${before ?? "none"} → ${after ?? "none"}`,
  );
  return (
    <>
      {verdict === "valid" && <Notice tone="good">It would be valid.</Notice>}
      {verdict === "invalid" && <Notice tone="bad">It would be invalid.</Notice>}
      {verdict === "unknown" && <Notice tone="warn">It would be incomplete.</Notice>}
      <Reasons reasons={violated} />
      {missing.length > 0 && (
        <p>
          Missing: <Listed items={missing} />
        </p>
      )}
      {changes.length > 0 && (
        <p>
          Values that change: <Listed items={changes} most={12} />
        </p>
      )}
      {parts.length > 0 && (
        <p>
          Parts that come and go:{" "}
          <Listed
            items={parts.map(({ part, before, after }) => `${part} ${before} → ${after}`)}
            most={12}
          />
        </p>
      )}
      {orphans.length > 0 && (
        <p>
          No longer in the design: <Listed items={orphans.map((each) => each.missing)} />
        </p>
      )}
    </>
  );
}

/** Gives an order or a unit a newer basis, after showing what would break. */
export function Migrate({ object: { name, role, basis } }: { object: Description }) {
  const [partsFollow, setPartsFollow] = useState(false);
  const isUnit = role === "individual";
  if (!basis) return null;
  return (
    <WriteButton label="Move to a newer design…" class="more">
      {(close) => (
        <WriteDialog
          title={`Move ${name} to a newer design`}
          verb="Migrate"
          call={write.migrate(name, { "keep-parts": isUnit && !partsFollow })}
          mustPreview
          preview={(impact) => <Outcome impact={impact} />}
          onClose={close}
        >
          <p>
            It reads the design of {shown(basis.at)}. From the date below it reads the design of
            that date.
            {isUnit &&
              !partsFollow &&
              " It takes the newer rules, and keeps the parts that it holds."}
          </p>
          {isUnit && (
            <Checkbox
              label="Its plain parts were changed to those of that design"
              value={partsFollow}
              onChange={setPartsFollow}
            />
          )}
        </WriteDialog>
      )}
    </WriteButton>
  );
}
