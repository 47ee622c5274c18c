import { useCallback, useMemo, useRef, useState } from "preact/hooks";
import type { Pairs } from "../../api/client";
import type { Decision, Refusal, Standing } from "../../api/configuring";
import type { ObjectRecord } from "../../api/objects";
import { linkHere } from "../../app/location";
import { Card, Dialog } from "../../ui/layout";
import { Empty, FailureNotice, Notice, Spinner } from "../../ui/states";
import type { TabProps } from "../tab";
import { ACTIONS, describeChoice } from "./choices";
import { Controls, rivalsIn } from "./controls";
import { DecisionForm } from "./DecisionForm";
import { ConflictView, RefusalDialog, WhyDialog } from "./explanations";
import { OptionTree } from "./OptionTree";
import { Progress } from "./Progress";
import { Results } from "./Results";
import { MOST_IN_A_FORM, type Plan, useConfigurator } from "./useConfigurator";

interface WorkbenchProps {
  record: ObjectRecord;
  actions: Pairs;
  standing: Standing;
  decisions: Decision[];
  take: (plan: Plan) => void;
}

function Workbench({ record, actions, standing, decisions, take }: WorkbenchProps) {
  const [asked, explain] = useState<string>();
  const [sought, seek] = useState<{ name: string }>();
  const rivals = useMemo(() => rivalsIn(decisions), [decisions]);
  const controls = useMemo(
    () => new Controls(standing, rivals, take, explain),
    [standing, rivals, take],
  );
  const large = decisions.length > MOST_IN_A_FORM;
  const [inTree, inForm] = useMemo(() => {
    const fitsTree = ({ kind }: Decision) => large && (kind === "option" || kind === "group");
    return [decisions.filter(fitsTree), decisions.filter((decision) => !fitsTree(decision))];
  }, [decisions, large]);

  return (
    <div class="columns aside-right configurator">
      <div class="stack">
        {decisions.length === 0 && (
          <div class="card">
            <Empty title={`${record.name} leaves nothing to choose`} />
          </div>
        )}
        <DecisionForm decisions={inForm} controls={controls} sought={sought} />
        {inTree.length > 0 && <OptionTree decisions={inTree} controls={controls} sought={sought} />}
      </div>
      <div class="stack">
        <Progress
          record={record}
          actions={actions}
          standing={standing}
          take={take}
          onSeek={(name) => seek({ name })}
        />
        <Results
          name={record.name}
          actions={actions}
          ranges={standing.ranges}
          delay={large ? 1000 : 0}
        />
      </div>
      {asked && (
        <WhyDialog
          name={record.name}
          actions={actions}
          option={asked}
          controls={controls}
          take={take}
          onClose={() => explain(undefined)}
        />
      )}
    </div>
  );
}

/** The stored choices, or those of a shared address, cannot all hold on this date. */
function Stuck({ refusal: { conflict }, take }: { refusal: Refusal; take: (plan: Plan) => void }) {
  const candidates = [
    ...new Set([...conflict.choices, ...(conflict.wanted ? [conflict.wanted.option] : [])]),
  ];
  return (
    <Card
      title={
        candidates.length > 0 ? "These choices cannot all hold" : "No product obeys all the rules"
      }
    >
      <div class="padded stack">
        {candidates.length > 0 && (
          <Notice tone="warn">
            Withdraw one of them to go on. Nothing is stored until you save.
          </Notice>
        )}
        <ConflictView conflict={conflict} />
        <div class="row">
          {candidates.map((option) => (
            <button
              key={option}
              class={conflict.unselect?.includes(option) ? "primary" : ""}
              onClick={() => take(() => ({ withdraw: [option] }))}
            >
              Withdraw {describeChoice(option, conflict.rejected.includes(option))}
            </button>
          ))}
        </div>
      </div>
    </Card>
  );
}

export function ConfiguratorTab({ record }: TabProps) {
  const configurator = useConfigurator(record.name);
  const { state, setback, busy, dismiss, reload } = configurator;
  // One identity, so that 20,000 options are not looked through again on every render.
  const latest = useRef(configurator);
  latest.current = configurator;
  const take = useCallback((plan: Plan) => latest.current.take(plan), []);

  if (!state) return <Spinner />;
  const { answer, actions, decisions = [], failure } = state;
  return (
    <div class="loaded stack" aria-busy={busy}>
      {failure && <FailureNotice failure={failure} retry={reload} />}
      {failure && actions.length > 0 && (
        <a class="button start" href={linkHere([], ACTIONS)}>
          Start over
        </a>
      )}
      {answer?.conflict ? (
        <Stuck refusal={answer} take={take} />
      ) : (
        answer && (
          <Workbench
            record={record}
            actions={actions}
            standing={answer}
            decisions={decisions}
            take={take}
          />
        )
      )}
      {setback?.failure ? (
        <Dialog title="Your choices are as they were" onClose={dismiss}>
          <FailureNotice failure={setback.failure} />
        </Dialog>
      ) : (
        setback && (
          <RefusalDialog
            step={setback.step}
            conflict={setback.refusal.conflict}
            take={take}
            onClose={dismiss}
          />
        )
      )}
    </div>
  );
}
