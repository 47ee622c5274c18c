// What the configurator answers.

import type * as answers from "./answers";

export type {
  Choice,
  Causes,
  Decision,
  Descriptions,
  NumberRange,
  Refusal,
  Spares,
} from "./answers";

export type OptionState = answers.Explanation["state"];
/** Its `conflict` tells it from a Refusal. */
export type Standing = answers.Standing & { conflict?: undefined };
