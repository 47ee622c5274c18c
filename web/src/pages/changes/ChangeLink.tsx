// How a change appears on every page.

import type { ChangeSummary } from "../../api/answers";
import { link } from "../../app/location";
import { shown } from "../../time/instants";
import { Tag } from "../../ui/layout";

export function changeLink(name: string, given: Parameters<typeof link>[1] = {}): string {
  // A browser would resolve these as steps of the path.
  if (/^(\.\.?|-)$/.test(name)) return link("/changes/-", { name, ...given });
  return link(`/changes/${encodeURIComponent(name)}`, given);
}

export function ChangeLink({ name }: { name: string }) {
  return <a href={changeLink(name)}>{name}</a>;
}

export function StateTag({ of: { state, signatures } }: { of: ChangeSummary }) {
  if (state === "open" && signatures.some(({ approved }) => !approved)) {
    return <Tag tone="bad">rejected</Tag>;
  }
  const tones = { open: "warn", approved: "info", released: "good", cancelled: undefined } as const;
  return <Tag tone={tones[state]}>{state}</Tag>;
}

export function dateOf({ effective }: ChangeSummary): string {
  return effective ? shown(effective) : "on release";
}
