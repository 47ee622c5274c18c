import { read } from "../../api/calls";
import { useAnswer } from "../../api/useAnswer";
import { parameter, setParameters, when } from "../../app/location";
import { Segments } from "../../ui/fields";
import { Card } from "../../ui/layout";
import { Listed } from "../../ui/Listed";
import { Reasons } from "../../ui/objects";
import { Loaded, Notice } from "../../ui/states";
import { counted } from "../../ui/text";

const JUDGES = [
  ["", "Its own rules"],
  ["now", "Today's design"],
] as const;

/** Whether an order or a unit obeys its rules, and why not. */
export function Verdict({ name }: { name: string }) {
  const against = parameter("against");
  const validation = useAnswer(read.validate(name, { against, ...when() }));
  return (
    <Card title="Conformance">
      <div class="padded stack">
        <Segments
          label="Judged by"
          choices={JUDGES}
          value={against}
          onChange={(against) => setParameters({ against })}
        />
        <Loaded from={validation}>
          {({ verdict, violated, undecided, missing }) => (
            <div class="stack">
              {verdict === "valid" && <Notice tone="good">Valid: every rule holds.</Notice>}
              {verdict === "invalid" && (
                <Notice tone="bad">Invalid: it breaks {counted(violated.length, "rule")}.</Notice>
              )}
              {verdict === "unknown" && (
                <Notice tone="warn">Incomplete: no rule is broken so far.</Notice>
              )}
              <Reasons reasons={violated} />
              {missing.length > 0 && (
                <p>
                  <span class="muted">Missing:</span> <Listed items={missing} most={20} />
                </p>
              )}
              {undecided.length > 0 && (
                <p>
                  <span class="muted">Undecided:</span>{" "}
                  <Listed items={undecided.map((each) => each.rule)} />
                </p>
              )}
            </div>
          )}
        </Loaded>
      </div>
    </Card>
  );
}
