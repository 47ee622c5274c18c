import { useEffect, useRef, useState } from "preact/hooks";
import { read } from "../../api/calls";
import {
  type Arguments,
  asFailure,
  type Failure,
  type Pairs,
  send,
  toPairs,
} from "../../api/client";
import type { Refusal, Standing } from "../../api/configuring";
import { useApp } from "../../app/context";
import { linkHere, navigate, when } from "../../app/location";
import { type Position, positionAfter } from "./asking";
import { ACTIONS, actionsInAddress, withChoices, withoutChoices } from "./choices";
import type { Plan, Step } from "./steps";

/** With more decisions than this, they are fetched once and shown as a tree. */
export const MOST_IN_A_FORM = 150;

interface State extends Position {
  /** The date control's setting and the revision, which settle the decisions. */
  model: string;
}

/** A step that was not taken, and why. */
export type Setback = { step: Step } & (
  { refusal: Refusal; failure?: undefined } | { failure: Failure }
);

/** Keeps the configurator's state in step with the address. Clicks take turns, so none is lost. */
export function useConfigurator(name: string) {
  const { revision } = useApp();
  const [state, setState] = useState<State>();
  // They wait in line to be dismissed, whatever later steps succeed.
  const [setbacks, setSetbacks] = useState<Setback[]>([]);
  const addSetback = (setback: Setback) => setSetbacks((old) => [...old, setback]);
  const [waiting, setWaiting] = useState(0);
  const model = JSON.stringify([revision, when()]);
  const live = useRef({
    state,
    model,
    queue: Promise.resolve(),
    stop: new AbortController(),
  }).current;
  live.model = model;

  function inTurn(task: () => Promise<void>) {
    setWaiting((count) => count + 1);
    live.queue = live.queue.then(task).finally(() => setWaiting((count) => count - 1));
    return live.queue;
  }

  async function ask(
    actions: Pairs,
    more: Arguments = {},
  ): Promise<State & { answer: Standing | Refusal }> {
    const { model, state } = live;
    const known = state?.model === model ? state.decisions : undefined;
    const details = !known || known.length <= MOST_IN_A_FORM;
    const request = (bom: boolean) =>
      send(
        read.configure(name, [
          ...actions,
          ...toPairs(more),
          ...toPairs({ details, bom, ...when() }),
        ]),
        live.stop.signal,
      );
    // The bill of a small model comes along. If it is what fails, choosing can still go on.
    const withBill = known !== undefined && details;
    const { body: answer } = await request(withBill).catch((error) => {
      if (withBill && asFailure(error).kind === "refused") return request(false);
      throw error;
    });
    return { model, actions, answer, decisions: (!answer.conflict && answer.decisions) || known };
  }

  function show(next: State) {
    live.state = next;
    setState(next);
  }

  async function followAddress() {
    const { model, state } = live;
    const actions = actionsInAddress();
    const same =
      state?.model === model && JSON.stringify(state.actions) === JSON.stringify(actions);
    if (same && !state.failure) return;
    const position = await positionAfter(actions, ask);
    show({ ...position, model });
    const isCurrent = JSON.stringify(actionsInAddress()) === JSON.stringify(actions);
    if (position.actions !== actions && isCurrent && !live.stop.signal.aborted)
      navigate(linkHere(position.actions, ACTIONS), { replace: true });
  }

  async function take(plan: Plan) {
    const choices = live.state?.answer?.choices ?? [];
    const step = plan(choices);
    const { add, fill } = step;
    // A way out may name a choice that a later click has withdrawn already.
    const withdraw = (step.withdraw ?? []).filter((name) =>
      choices.some(({ option }) => option === name),
    );
    const reduced = withoutChoices(live.state?.actions ?? [], withdraw);
    try {
      const next = await ask(withChoices(reduced, add ? [add] : []), fill);
      if (next.answer.conflict && (add || fill)) return addSetback({ step, refusal: next.answer });
      // The address gets the choices as the server spells them, with any that it added.
      const { answer } = next;
      const kept = new Set(
        choices.map(({ option }) => option).filter((each) => !withdraw.includes(each)),
      );
      const standing = new Set(answer.choices.map(({ option }) => option));
      const added = add || fill ? answer.choices.filter(({ option }) => !kept.has(option)) : [];
      // Completing for a goal first withdraws what an earlier completion made.
      const undone = fill ? [...kept].filter((option) => !standing.has(option)) : [];
      const actions = withChoices(
        withoutChoices(reduced, undone),
        added,
        answer.conflict ? [] : answer.filled,
      );
      show({ ...next, actions });
      if (!live.stop.signal.aborted) navigate(linkHere(actions, ACTIONS));
    } catch (error) {
      addSetback({ step, failure: asFailure(error) });
    }
  }

  const reload = () => void inTurn(followAddress);
  const addressed = JSON.stringify(actionsInAddress());
  // eslint-disable-next-line react-hooks/exhaustive-deps -- it reads both when its turn comes
  useEffect(reload, [model, addressed]);
  useEffect(() => () => live.stop.abort(), [live]);

  return {
    state,
    setback: setbacks[0],
    busy: waiting > 0,
    reload,
    take: (plan: Plan) => inTurn(() => take(plan)),
    dismiss: () => setSetbacks((old) => old.slice(1)),
  };
}
