// The address holds all that a page shows, so that it can be shared.

import { useLayoutEffect, useState } from "preact/hooks";
import { type Arguments, toPairs } from "../api/client";

/** A longer query goes in the fragment, which no server or proxy limits. */
const LONGEST_QUERY = 4000;
const MOVED = "protean-moved";

export function currentQuery(): URLSearchParams {
  return new URLSearchParams(
    location.hash.startsWith("#?") ? location.hash.slice(1) : location.search,
  );
}

/** A parameter of the address; empty if it is absent. */
export function parameter(name: string): string {
  return currentQuery().get(name) ?? "";
}

/** The date control's setting and the change that is being worked on, as arguments for any read. */
export function when(): { at: string; known: string; change: string } {
  return { at: parameter("at"), known: parameter("known"), change: parameter("change") };
}

function address(path: string, query: URLSearchParams): string {
  const text = query.toString();
  if (!text) return path;
  return `${path}${text.length > LONGEST_QUERY ? "#?" : "?"}${text}`;
}

/** The address of another page, under the same date control unless `given` says otherwise. */
export function link(path: string, given: Exclude<Arguments, unknown[]> = {}): string {
  return address(path, new URLSearchParams(toPairs({ ...when(), ...given })));
}

export function objectLink(name: string, tab = "", given: Parameters<typeof link>[1] = {}): string {
  const ending = tab && `/${tab}`;
  // A browser would resolve these as steps of the path.
  if (/^(\.\.?|-)$/.test(name)) return link(`/objects/-${ending}`, { object: name, ...given });
  return link(`/objects/${encodeURIComponent(name)}${ending}`, given);
}

/** This page's address without the parameters in `names`, and with those in `given`. */
export function linkHere(given: Arguments, names = Object.keys(given)): string {
  const query = currentQuery();
  for (const name of names) query.delete(name);
  for (const [name, value] of toPairs(given)) query.append(name, value);
  return address(location.pathname, query);
}

export function navigate(to: string, { replace = false } = {}) {
  const path = location.pathname;
  history[replace ? "replaceState" : "pushState"](null, "", to);
  if (location.pathname !== path) scrollTo(0, 0);
  dispatchEvent(new Event(MOVED));
}

/** Changes parameters of this page without a step in the browser's history. */
export function setParameters(given: Exclude<Arguments, unknown[]>) {
  navigate(linkHere(given), { replace: true });
}

/** The decoded steps of the path. Renders again whenever any part of the address changes. */
export function usePath(): string[] {
  const [, setAddress] = useState(location.href);
  useLayoutEffect(() => {
    const update = () => setAddress(location.href);
    const stop = new AbortController();
    for (const event of ["popstate", MOVED]) addEventListener(event, update, stop);
    return () => stop.abort();
  }, []);
  return location.pathname.split("/").filter(Boolean).map(decode);
}

function decode(step: string): string {
  try {
    return decodeURIComponent(step);
  } catch {
    return step;
  }
}

/** Makes plain clicks on links between pages stay in the application. */
export function followLinks() {
  document.addEventListener("click", (event) => {
    const anchor = event.target instanceof Element ? event.target.closest("a") : null;
    const modified = event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
    if (!anchor || modified || event.defaultPrevented || anchor.origin !== location.origin) return;
    if (anchor.pathname.startsWith("/api/")) return;
    event.preventDefault();
    navigate(anchor.href);
  });
}
