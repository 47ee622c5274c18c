import { useCallback, useMemo, useRef, useState } from "preact/hooks";
import { read } from "../../api/calls";
import type { Pairs } from "../../api/client";
import type { Decision, Refusal, Standing } from "../../api/configuring";
import type { ListedObject } from "../../api/objects";
import { useAnswer } from "../../api/useAnswer";
import { linkHere, when } from "../../app/location";
import { Card, Dialog } from "../../ui/layout";
import { Empty, FailureNotice, Notice, Spinner } from "../../ui/states";
import type { Closable } from "../../writing/WriteDialog";
import type { TabProps } from "../tab";
import type { Position } from "./asking";
import { ACTIONS } from "./choices";
import { Controls, rivalsIn } from "./controls";
import { DecisionForm } from "./DecisionForm";
import { ConflictView, RefusalDialog, WhyDialog } from "./explanations";
import { OptionTree } from "./OptionTree";
import { Progress } from "./Progress";
import { Results } from "./Results";
import { SaveDialog } from "./SaveDialog";
import type { Take } from "./steps";
import { MOST_IN_A_FORM, type Setback, useConfigurator } from "./useConfigurator";
import { useWording, Wording, WordingContext } from "./wording";

interface WorkbenchProps {
  record: ListedObject;
  actions: Pairs;
  standing: Standing;
  decisions: Decision[];
  take: Take;
  onSave: () => void;
}

function Workbench({ record, actions, standing, decisions, take, onSave }: WorkbenchProps) {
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
          onSave={onSave}
          onSeek={(name) => seek({ name })}
        />
        <Results
          name={record.name}
          actions={actions}
          standing={standing}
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
function Stuck({ refusal: { conflict }, take }: { refusal: Refusal; take: Take }) {
  const wording = useWording();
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
              onClick={() => void take(() => ({ withdraw: [option] }))}
            >
              Withdraw {wording.choice(option, conflict.rejected.includes(option))}
            </button>
          ))}
        </div>
      </div>
    </Card>
  );
}

/** The server could not follow the choices in the address. */
function Failed({ position, retry }: { position: Position; retry: () => void }) {
  const { failure, actions, culprit } = position;
  const wording = useWording();
  if (!failure) return null;
  const others = actions.filter((action) => action !== culprit);
  return (
    <>
      <FailureNotice failure={failure} retry={retry} />
      <div class="row">
        {culprit && (
          <a class="button primary" href={linkHere(others, ACTIONS)}>
            Withdraw {wording.choice(culprit[1], culprit[0] === "reject")} and keep the rest
          </a>
        )}
        {actions.length > 0 && (
          <a class="button" href={linkHere([], ACTIONS)}>
            Start over
          </a>
        )}
      </div>
    </>
  );
}

function SetbackDialog({ setback, take, onClose }: Closable & { setback: Setback; take: Take }) {
  if (!setback.failure) {
    const { step, refusal } = setback;
    return <RefusalDialog step={step} conflict={refusal.conflict} take={take} onClose={onClose} />;
  }
  function retry() {
    onClose();
    void take(() => setback.step);
  }
  return (
    <Dialog title="Your choices are as they were" onClose={onClose}>
      <FailureNotice failure={setback.failure} retry={retry} />
    </Dialog>
  );
}

export function ConfiguratorTab({ record }: TabProps) {
  const configurator = useConfigurator(record.name);
  const { state, setback, busy, dismiss, reload } = configurator;
  const [saving, setSaving] = useState(false);
  const descriptions = useAnswer(read.descriptions(record.name, when())).answer?.body;
  const wording = useMemo(() => new Wording(descriptions), [descriptions]);
  // One identity, so that 20,000 options are not looked through again on every render.
  const latest = useRef(configurator);
  latest.current = configurator;
  const take = useCallback<Take>((plan) => latest.current.take(plan), []);

  if (!state) return <Spinner />;
  const { answer, actions, decisions = [] } = state;
  return (
    <WordingContext.Provider value={wording}>
      <div class="loaded stack" aria-busy={busy}>
        <Failed position={state} retry={reload} />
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
              onSave={() => setSaving(true)}
            />
          )
        )}
      </div>
      {saving && (
        <SaveDialog
          record={record}
          actions={busy || setback ? null : actions}
          onClose={() => setSaving(false)}
        />
      )}
      {setback && <SetbackDialog setback={setback} take={take} onClose={dismiss} />}
    </WordingContext.Provider>
  );
}
