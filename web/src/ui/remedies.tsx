// A failure names what to do as flags and commands. A page shows a control or a link in their place.

import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Remedy } from "../api/answers";
import { link, objectLink, setParameters } from "../app/location";

/** Where on the page a flag is set, and how to set it if the remedy says to what. */
export interface Control {
  label: string;
  set?: () => void;
}

export type ControlFinder = (remedy: Remedy) => Control | undefined;

const DATE_CONTROLS: Record<string, string> = { at: "Effective", known: "As known at" };

const dateControl: ControlFinder = ({ arguments: [first] }) => {
  const label = first && DATE_CONTROLS[first.name];
  if (!label) return undefined;
  return {
    label,
    set: isGiven(first.value) ? () => setParameters({ [first.name]: first.value }) : undefined,
  };
};

/** A form provides its own controls. Elsewhere there is only the date control. */
export const ControlsContext = createContext(dateControl);

/** A word in capitals, such as WHEN or PATH=VALUE, stands for the user's choice. */
export function isGiven(value: string): boolean {
  return value !== "" && !/(^|=)[A-Z]+$/.test(value);
}

/** By operation, the tab of its object that has it, and what to call that. */
const TABS: Record<string, [tab: string, words: string]> = {
  apply: ["source", "the source"],
  approve: ["configure", "the approvals"],
  bom: ["structure", "the structure"],
  clone: ["", "“Clone…” on the page"],
  configure: ["configure", "the configurator"],
  diff: ["compare", "the comparison"],
  edit: ["", "the overview"],
  history: ["history", "the history"],
  instantiate: ["configure", "“Build a unit…” on the page"],
  migrate: ["", "“Move to a newer design…” on the page"],
  move: ["", "“Move…” on the page"],
  rename: ["", "“Rename…” on the page"],
  replace: ["", "“Replace…” on the page"],
  retire: ["", "“Retire…” on the page"],
  service: ["unit", "the service form"],
  show: ["", "the overview"],
  validate: ["", "the conformance"],
  "where-used": ["where-used", "the uses"],
};

const PAGES: Record<string, [path: string, words: string]> = {
  change: ["/changes", "the changes page"],
  check: ["/admin", "the audit"],
  import: ["/import", "the import page"],
  list: ["/browse", "the search"],
  log: ["/admin/log", "the commit log"],
  new: ["/configure", "the configurator"],
  policy: ["/admin", "the policy page"],
  revert: ["/admin/log", "“Revert…” in the commit log"],
};

function OtherOperation({ remedy: { operation, operands, label, words } }: { remedy: Remedy }) {
  const [object = ""] = operands;
  const [tab, what] = TABS[operation ?? ""] ?? [];
  if (what && !isGiven(object)) return <>{what.replace(" on the page", "")}</>;
  if (what) return <a href={objectLink(object, tab)}>{label ?? `${what} of ${object}`}</a>;
  const [path, page] = PAGES[operation ?? ""] ?? [];
  // What no page does, such as mending the store, has to be done in a terminal.
  return path ? <a href={link(path)}>{label ?? page}</a> : <code>{words.replaceAll("`", "")}</code>;
}

export function RemedyView({ remedy }: { remedy: Remedy }) {
  const control = useContext(ControlsContext)(remedy);
  if (remedy.operation) return <OtherOperation remedy={remedy} />;
  const name = `“${control?.label ?? remedy.arguments[0]?.name.replaceAll("-", " ")}”`;
  const values = remedy.arguments.map(({ value }) => value).filter(isGiven);
  const text = [name, ...values].join(" ");
  if (!control?.set) return <>{text}</>;
  return (
    <button type="button" class="link" onClick={control.set}>
      {text}
    </button>
  );
}
