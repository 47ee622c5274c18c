import { useState } from "preact/hooks";
import { read } from "../../api/calls";
import { type Call, send } from "../../api/client";
import type { HistoryEntry } from "../../api/objects";
import type { Audit, Violation } from "../../api/repository";
import { useAnswer } from "../../api/useAnswer";
import { parameter } from "../../app/location";
import { period } from "../../time/instants";
import { type Bar, Lanes } from "../../time/Lanes";
import { Card, Downloads, Pager, Table, Tag } from "../../ui/layout";
import { useFirst } from "../../ui/Listed";
import { ObjectLink } from "../../ui/objects";
import { inPlainWords, isForTheTerminal } from "../../ui/plainWords";
import { Prose } from "../../ui/Prose";
import { Loaded, Notice } from "../../ui/states";
import { capitalised, counted } from "../../ui/text";
import { versionBars } from "../object/HistoryTab";

const OBJECTS_A_PAGE = 5;
const MOST_OTHERS = 4;

/** The histories of all the objects that `call` names, in that order. */
async function loadHistories(call: Call<HistoryEntry[][]>, signal: AbortSignal) {
  const given = { limit: "all", known: parameter("known") };
  const names = call.pairs.filter(([key]) => key === "object").map(([, name]) => name);
  // An object that a violation names may never have been effective.
  const historyOf = (name: string) =>
    send(read.history(name, given), signal).then(
      ({ body }) => body,
      () => [],
    );
  return { body: await Promise.all(names.map(historyOf)), total: null, notes: [] };
}

/** One object's violations, over its versions and those of the objects that they involve. */
function Offender({ name, violations }: { name: string; violations: Violation[] }) {
  const others = [...new Set(violations.flatMap((each) => each.others))].filter(
    (other) => other !== name,
  );
  const names = [name, ...others.slice(0, MOST_OTHERS)];
  const { method, path, pairs } = read.history(name, {
    object: names.slice(1),
    known: parameter("known"),
  });
  const histories = useAnswer<HistoryEntry[][]>({ method, path, pairs }, { load: loadHistories });
  const [first, more] = useFirst(violations, 10);
  const remedy = violations[0]?.remedy ?? "";
  const marks = violations.map(({ from, until, invariant }): Bar => ({
    from,
    until,
    label: `Violates ${invariant}`,
    look: "violation",
  }));
  return (
    <div class="offender">
      <Loaded from={histories}>
        {(all) => (
          <Lanes
            label={`Violations of ${name}`}
            lanes={names.map((each, index) => ({
              title: (
                <span class={index === 0 ? "strong" : ""}>
                  <ObjectLink name={each} tab="history" />
                </span>
              ),
              bars: [...versionBars(each, all[index] ?? []), ...(index === 0 ? marks : [])],
            }))}
          />
        )}
      </Loaded>
      <ul class="stack tight">
        {first.map(({ invariant, from, until, problem }, index) => (
          <li key={index}>
            <Tag tone="bad">{invariant}</Tag> <span class="muted">{period(from, until)}:</span>{" "}
            <Prose text={problem} objects={names} />
          </li>
        ))}
        {more && <li>{more}</li>}
        {!isForTheTerminal(remedy) && <li class="muted">{inPlainWords(capitalised(remedy))}</li>}
      </ul>
    </div>
  );
}

export function AuditView({ audit, call }: { audit: Audit; call: Call<Audit> }) {
  const [wanted, setOffset] = useState(0);
  const names = [...new Set(audit.violations.map(({ object }) => object))];
  const offset = wanted < names.length ? wanted : 0;
  const scope = `${counted(audit.versions, "version")} of ${counted(audit.objects, "object")}`;
  return (
    <div class="stack">
      {names.length === 0 ? (
        <Notice tone="good">
          The whole history {audit.what_if ? "would satisfy this" : "satisfies the"} policy: {scope}{" "}
          checked.
        </Notice>
      ) : (
        <Card
          title={`${audit.what_if ? "What if: " : ""}${counted(audit.violations.length, "violation")} in ${counted(names.length, "object")}`}
          tools={<Downloads of={call} />}
        >
          {names.slice(offset, offset + OBJECTS_A_PAGE).map((name) => (
            <Offender
              key={name}
              name={name}
              violations={audit.violations.filter(({ object }) => object === name)}
            />
          ))}
          <Pager
            offset={offset}
            size={OBJECTS_A_PAGE}
            more={offset + OBJECTS_A_PAGE < names.length}
            onChange={setOffset}
          />
        </Card>
      )}
      {audit.notices.length > 0 && (
        <Card title="Allowed, but worth a look">
          <Table columns={["Object", "Finding"]} items={audit.notices} first={20}>
            {({ object, text }, index) => (
              <tr key={index}>
                <td>
                  <ObjectLink name={object} />
                </td>
                <td>
                  <Prose text={text} />
                </td>
              </tr>
            )}
          </Table>
        </Card>
      )}
    </div>
  );
}
