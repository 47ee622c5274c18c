import { parameter, setParameters } from "../../app/location";
import { Checkbox, Segments } from "../../ui/fields";
import type { TabProps } from "../tab";
import { Holders } from "./Holders";

const SCOPES = [
  ["", "In designs"],
  ["units", "In delivered units"],
] as const;

export function WhereUsedTab({ record }: TabProps) {
  const isType = record.role === "type";
  const scope = isType ? parameter("in") : "units";
  const subtypes = parameter("subtypes") !== "";
  return (
    <Holders part={record.name} units={scope === "units"} subtypes={subtypes && !scope}>
      {isType && (
        <Segments
          label="Where"
          choices={SCOPES}
          value={scope}
          onChange={(to) => setParameters({ in: to, offset: "" })}
        />
      )}
      {!scope && (
        <Checkbox
          label="Also its subtypes"
          value={subtypes}
          onChange={(subtypes) => setParameters({ subtypes, offset: "" })}
        />
      )}
    </Holders>
  );
}
