// What a control asks of the configurator.

import type { Arguments } from "../../api/client";
import type { Choice } from "../../api/configuring";

export interface Step {
  withdraw?: string[];
  add?: Choice;
  /** Asks the server to add choices, as `complete` does. */
  fill?: Arguments;
}

/** A step as it depends on the choices at the time when its turn comes. */
export type Plan = (choices: Choice[]) => Step;

/** Resolves once the step is taken or refused. */
export type Take = (plan: Plan) => Promise<void>;
