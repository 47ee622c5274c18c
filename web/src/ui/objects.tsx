// How objects, commits and rules appear on every page.

import type { Detail, ObjectRecord, Reason } from "../api/objects";
import { link, objectLink } from "../app/location";

export function ObjectLink({ name, tab, at }: { name: string; tab?: string; at?: string }) {
  return <a href={objectLink(name, tab, at === undefined ? {} : { at })}>{name}</a>;
}

export function ObjectLinks({
  names,
  count = names.length,
  most = 6,
}: {
  names: string[];
  count?: number;
  most?: number;
}) {
  const first = names.slice(0, most);
  return (
    <>
      {first.map((name, index) => (
        <span key={name}>
          {index > 0 && ", "}
          <ObjectLink name={name} />
        </span>
      ))}
      {count > first.length && ` and ${(count - first.length).toLocaleString("en")} more`}
    </>
  );
}

export function CommitLink({ commit }: { commit: string }) {
  return <a href={link(`/admin/log/${commit}`)}>{commit}</a>;
}

/** The page that says most about an object of this role. */
export function homeOf(record: ObjectRecord): string {
  return objectLink(record.name, record.role === "individual" ? "unit" : "");
}

export function RoleTag({ of }: { of: ObjectRecord }) {
  const type = of.mixin ? "Mixin" : of.abstract ? "Family" : "Type";
  const label = { type, configuration: "Order", individual: "Serial" }[of.role];
  return <span class={`tag ${of.role}`}>{label}</span>;
}

export function ValueText({ of }: { of: Detail }) {
  if (of.value === null) return <span class="muted">{of.text}</span>;
  return (
    <>
      {typeof of.value === "boolean" ? (of.value ? "yes" : "no") : of.value}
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

export function Reasons({ reasons }: { reasons: Reason[] }) {
  return (
    <ul class="reasons">
      {reasons.map((reason, index) => (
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
    </ul>
  );
}
