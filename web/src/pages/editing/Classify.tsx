import { useState } from "preact/hooks";
import { write } from "../../api/calls";
import { NameField } from "../../ui/NameField";
import { ObjectLinks } from "../../ui/objects";
import { counted } from "../../ui/text";
import { type Closable, WriteButton, WriteDialog } from "../../writing/WriteDialog";

interface Props {
  names: string[];
  onCommitted: () => void;
}

function ClassifyDialog({ names, ...handlers }: Props & Closable) {
  const [family, setFamily] = useState("");
  const under = family.trim();
  const [first = "", ...others] = names;
  return (
    <WriteDialog
      title={`Classify ${counted(names.length, "part")}`}
      verb="Classify"
      toTypes
      call={under ? write.move(first, { others, under }) : null}
      mustPreview
      {...handlers}
    >
      <p>
        <ObjectLinks names={names} most={12} />
      </p>
      <NameField
        label="Put them under"
        placeholder="A family"
        among="type"
        value={family}
        onChange={setFamily}
        required
        autofocus
      />
      <p class="muted">
        They keep their values. An attribute that the family has too becomes the family's.
      </p>
    </WriteDialog>
  );
}

/** Puts many parts under one family, in one commit. */
export function Classify(props: Props) {
  return (
    <WriteButton label="Classify…" bar={props.names.length > 0 ? "" : "Tick some parts first."}>
      {(close) => <ClassifyDialog {...props} onClose={close} />}
    </WriteButton>
  );
}
