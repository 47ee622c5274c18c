// Asks the server about the choices in the address, which may have been made for another date or
// another version of the order.

import { asFailure, type Failure, type Pairs } from "../../api/client";
import type { Decision, Refusal, Standing } from "../../api/configuring";
import { rebased } from "./choices";
import { rivalsIn } from "./controls";

export interface Position {
  actions: Pairs;
  answer?: Standing | Refusal;
  decisions?: Decision[];
  failure?: Failure;
  /** The action that the failure is about, such as the choice of a part that does not exist yet. */
  culprit?: Pairs[number];
}

type Ask = (actions: Pairs) => Promise<Position>;

/** The failures that one of the actions may have caused. */
const OF_A_CHOICE = ["unknown-name", "refused", "bad-input"];

/** The first action that fails, given that all together do and that none at all does not. */
async function findCulprit(actions: Pairs, attempt: Ask) {
  let [passing, failing] = [0, actions.length];
  while (failing - passing > 1) {
    const middle = (passing + failing) >> 1;
    if ((await attempt(actions.slice(0, middle))).failure) failing = middle;
    else passing = middle;
  }
  return actions[passing];
}

/** Where `actions` lead. If they no longer fit the stored choices, they are first made to. */
export async function positionAfter(actions: Pairs, ask: Ask): Promise<Position> {
  const attempt: Ask = (actions) =>
    ask(actions).catch((error) => ({ actions, failure: asFailure(error) }));
  const first = await attempt(actions);
  const misfit = first.answer?.conflict ?? OF_A_CHOICE.includes(first.failure?.kind ?? "");
  if (!misfit || actions.length === 0) return first;

  const stored = await attempt([]);
  if (!stored.answer) return first.answer ? first : stored;
  const fitting = rebased(actions, stored.answer.choices, rivalsIn(stored.decisions ?? []));
  const position =
    JSON.stringify(fitting) === JSON.stringify(actions) ? first : await attempt(fitting);
  if (!OF_A_CHOICE.includes(position.failure?.kind ?? "")) return position;
  return { ...position, culprit: await findCulprit(fitting, attempt) };
}
