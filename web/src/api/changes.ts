// The operations on changes. None of them takes the change that is being worked in.

import type { ChangeReview, ChangeStepTaken, ChangeSummary } from "./answers";
import { type Arguments, type Call, toPairs } from "./client";

export type Step = "plan" | "withdraw" | "approve" | "reject" | "release" | "cancel";

export const PENDING = ["open", "approved"];

export function listChanges(given: Arguments = {}): Call<ChangeSummary[]> {
  return { method: "GET", path: "/changes", pairs: toPairs(given) };
}

/** The name goes in an argument, since a browser would resolve one such as `..` in a path. */
export function showChange(name: string, given: Arguments = {}): Call<ChangeReview> {
  return { method: "GET", path: "/changes/-", pairs: [["name", name], ...toPairs(given)] };
}

export function openChange(given: Arguments): Call<ChangeStepTaken> {
  return { method: "POST", path: "/changes", pairs: toPairs(given) };
}

export function takeStep(name: string, step: Step, given: Arguments = {}): Call<ChangeStepTaken> {
  return { method: "POST", path: `/changes/-/${step}`, pairs: [["name", name], ...toPairs(given)] };
}
