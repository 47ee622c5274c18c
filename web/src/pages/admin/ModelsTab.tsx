import { read } from "../../api/calls";
import type { ModelAudit } from "../../api/repository";
import { useAnswer } from "../../api/useAnswer";
import { when } from "../../app/location";
import { period } from "../../time/instants";
import { Card, Table, Tag } from "../../ui/layout";
import { ObjectLink } from "../../ui/objects";
import { Loaded, Notice, type Tone } from "../../ui/states";
import { counted } from "../../ui/text";

type Finding = [object: string, tone: Tone, kind: string, text: string];

function findingsIn(audit: ModelAudit): Finding[] {
  return [
    ...audit.void.map((each): Finding => [
      each.object,
      "bad",
      "no valid product",
      (each.reasons ?? []).map(({ source }) => source).join("; "),
    ]),
    ...audit.unchecked.map((each): Finding => [each.object, "bad", "not checked", each.problem]),
    ...audit.dead.map((each): Finding => [
      each.object,
      "warn",
      "dead option",
      `${each.option}, ${period(each.from, each.until)}`,
    ]),
    ...audit.redundant.map((each): Finding => [each.object, "info", "redundant", each.source]),
    ...audit.undecided.map((each): Finding => [each.object, "info", "time ran out", each.option]),
  ];
}

export function ModelsTab() {
  return (
    <Loaded from={useAnswer(read.checkModels(when()))}>
      {(audit) => {
        const findings = findingsIn(audit);
        const scope = counted(audit.models, "type");
        if (findings.length === 0)
          return (
            <Notice tone="good">
              No void product, dead option or redundant relationship in {scope}.
            </Notice>
          );
        return (
          <Card
            title={`${counted(findings.length, "finding")} in ${scope}`}
            tools={<span class="muted">A dead option is offered, but is in no valid product.</span>}
          >
            <Table columns={["Type", "Finding", "What"]} items={findings}>
              {([object, tone, kind, text], index) => (
                <tr key={index}>
                  <td>
                    <ObjectLink name={object} tab="configure" />
                  </td>
                  <td>
                    <Tag tone={tone}>{kind}</Tag>
                  </td>
                  <td>{text}</td>
                </tr>
              )}
            </Table>
          </Card>
        );
      }}
    </Loaded>
  );
}
