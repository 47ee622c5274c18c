// The user's choices as the address holds them: changes to those that the object already has.

import type { Pairs } from "../../api/client";
import type { Choice, Decision, NumberRange } from "../../api/configuring";
import { currentQuery } from "../../app/location";

/** `filled` marks a choice that a completion made, and not the user. */
export const ACTIONS = ["unselect", "select", "reject", "filled"];

const isChoice = ([action]: Pairs[number]) => action === "select" || action === "reject";

export function actionsInAddress(): Pairs {
  return [...currentQuery()].filter(([name]) => ACTIONS.includes(name));
}

/** A choice that was made here is forgotten; a stored one has to be unselected. */
export function withoutChoices(actions: Pairs, names: string[]): Pairs {
  const isMade = ([action, name]: Pairs[number]) => action !== "unselect" && names.includes(name);
  const made = actions
    .filter(isChoice)
    .filter(isMade)
    .map(([, name]) => name);
  const stored = names.filter((name) => !made.includes(name));
  return [
    ...stored.map((name): Pairs[number] => ["unselect", name]),
    ...actions.filter((each) => !isMade(each)),
  ];
}

export function withChoices(actions: Pairs, choices: Choice[], filled: string[] = []): Pairs {
  const marked = new Set(filled);
  return [
    ...actions,
    ...choices.flatMap(({ action, option }): Pairs =>
      marked.has(option)
        ? [
            [action, option],
            ["filled", option],
          ]
        : [[action, option]],
    ),
  ];
}

/**
 * The same wishes, as changes to other stored choices. Suppose you change `floors` from 4 to 6, and
 * meanwhile someone saves 5. Then there is no 4 left to withdraw, and their 5 must make way.
 */
export function rebased(actions: Pairs, stored: Choice[], rivals: Map<string, string[]>): Pairs {
  const made = actions.filter(([action]) => action !== "unselect");
  const subject = (option: string) => option.replace(/=.*/s, "=");
  const displaces = ([action, option]: Pairs[number], other: Choice) =>
    option === other.option
      ? action !== other.action
      : action === "select" &&
        other.action === "select" &&
        (subject(option) === subject(other.option) || rivals.get(option)?.includes(other.option));
  const wasWithdrawn = ({ option }: Choice) =>
    actions.some(
      ([action, name]) =>
        action === "unselect" && [option, subject(option).slice(0, -1)].includes(name),
    );
  const withdrawn = stored.filter(
    (choice) =>
      wasWithdrawn(choice) || made.filter(isChoice).some((action) => displaces(action, choice)),
  );
  return [...withdrawn.map(({ option }): Pairs[number] => ["unselect", option]), ...made];
}

export function describeRange(range: NumberRange): string {
  const { min, max } = range;
  const unit = range.unit ? ` ${range.unit}` : "";
  const from = min === null ? "" : `${range.min_exclusive ? "above" : "at least"} ${min}`;
  const to = max === null ? "" : `${range.max_exclusive ? "below" : "at most"} ${max}`;
  const unsure = range.min_undecided || range.max_undecided;
  if (min !== null && min === max) return `${min}${unit}`;
  if (from && to)
    return range.min_exclusive || range.max_exclusive
      ? `${from}, ${to}${unit}`
      : `${min} to ${max}${unit}`;
  if (from || to) return `${from || to}${unit}${unsure ? "; the other end is not known yet" : ""}`;
  return unsure ? "not known yet" : "any number";
}

export function describeBounds({ min = 0, max }: Pick<Decision, "min" | "max">): string {
  if (max === null || max === undefined) return min > 0 ? `at least ${min}` : "any";
  if (min === max) return `exactly ${min}`;
  return min > 0 ? `${min} to ${max}` : `at most ${max}`;
}
