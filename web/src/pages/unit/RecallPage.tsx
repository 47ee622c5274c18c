import { useEffect, useState } from "preact/hooks";
import { useTitle } from "../../app/context";
import { linkHere, navigate, parameter } from "../../app/location";
import { PageHeading } from "../../ui/layout";
import { NameField } from "../../ui/NameField";
import { Empty } from "../../ui/states";
import { Holders } from "../structure/Holders";

export function RecallPage() {
  const part = parameter("part");
  const [typed, setTyped] = useState(part);
  useEffect(() => setTyped(part), [part]);
  useTitle(part ? `Recall of ${part}` : "Recall");

  function search(event: Event) {
    event.preventDefault();
    navigate(linkHere({ part: typed.trim(), offset: "" }));
  }

  return (
    <>
      <PageHeading title="Recall">
        Find the delivered units that hold a part, at any depth.
      </PageHeading>
      <div class="stack">
        <form class="card padded row fields" onSubmit={search}>
          <NameField
            label="Part, family or serial number"
            value={typed}
            onChange={setTyped}
            required
            autofocus
          />
          <button class="primary">Find units</button>
        </form>
        {part ? (
          <Holders part={part} units />
        ) : (
          <Empty title="Which part is in question?">
            A family also finds its subtypes. Add @ and a number for one version of a part, as in
            Motor@3.
          </Empty>
        )}
      </div>
    </>
  );
}
