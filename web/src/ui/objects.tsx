// How objects, commits and rules appear on every page.

import type { Detail, Finding, ListedObject, Reason } from "../api/objects";
import { link, objectLink } from "../app/location";
import { Listed, useFirst } from "./Listed";
import { formatted } from "./text";

const MOST_REASONS = 20;

export function ObjectLink({ name, tab, at }: { name: string; tab?: string; at?: string }) {
  return <a href={objectLink(name, tab, at === undefined ? {} : { at })}>{name}</a>;
}

/** What stands beside a part's name wherever people read a list of parts. */
export function Described({ of }: { of: { description?: string | null } }) {
  return of.description ? <span class="description"> {of.description}</span> : null;
}

interface LinksProps {
  names: string[];
  most?: number;
  /** How many there are, if the server named only the first; and the page that lists them all. */
  count?: number;
  allAt?: string;
}

export function ObjectLinks({ names, most = 6, count = names.length, allAt }: LinksProps) {
  const isCut = count > names.length;
  const shown = isCut ? names.slice(0, most) : names;
  return (
    <>
      <Listed items={shown} most={most}>
        {(name) => <ObjectLink name={name} />}
      </Listed>{" "}
      {isCut && <a href={allAt}>and {formatted(count - shown.length)} more</a>}
    </>
  );
}

export function CommitLink({ commit }: { commit: string }) {
  return <a href={link(`/admin/log/${commit}`)}>{commit}</a>;
}

/** The page that says most about an object of this role. */
export function homeOf(record: ListedObject): string {
  return objectLink(record.name, record.role === "individual" ? "unit" : "");
}

export function RoleTag({ of }: { of: ListedObject }) {
  const type = of.mixin ? "Mixin" : of.abstract ? "Family" : "Type";
  const label = { type, configuration: "Order", individual: "Serial" }[of.role];
  return <span class={`tag ${of.role}`}>{label}</span>;
}

/** A value as it can be typed. The JSON number of a fraction such as 1/3 is rounded. */
export function typedValue({ value, text }: Detail): string {
  if (value === null) return "";
  return /^-?\d+\/\d+$/.test(text) ? text : String(value);
}

export function ValueText({ of }: { of: Detail }) {
  if (of.value === null) return <span class="muted">{of.text}</span>;
  return (
    <>
      {typeof of.value === "boolean" ? (of.value ? "yes" : "no") : typedValue(of)}
      {of.unit && <span class="muted"> {of.unit}</span>}
      {of.serial && (
        <span class="serial">
          {" "}
          <ObjectLink name={of.serial} tab="unit" />
        </span>
      )}
    </>
  );
}

export function Reasons({ reasons }: { reasons: (Reason & Partial<Finding>)[] }) {
  const [first, more] = useFirst(reasons, MOST_REASONS);
  return (
    <ul class="reasons">
      {first.map((reason, index) => (
        <li key={index}>
          {reason.message && <strong>{reason.message}</strong>}
          <code>{reason.source.replace(reason.message ? / "(?:[^"\\]|\\.)*"$/ : /$^/, "")}</code>
          <span class="muted">
            {reason.read && `${reason.read} · `}
            {reason.path && `in ${reason.path} · `}
            {reason.origin && (
              <>
                from <ObjectLink name={reason.origin} />
              </>
            )}
          </span>
        </li>
      ))}
      {more && <li>{more}</li>}
    </ul>
  );
}
