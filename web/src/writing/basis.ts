import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Call } from "../api/client";
import { useApp } from "../app/context";

/** The object of a page, and the number of the latest commit that the page has read. */
export interface WriteBasis {
  name: string;
  commit: number;
  unit: boolean;
}

/** Writes below it are refused if someone else has changed the object or its components since. */
export const BasisContext = createContext<WriteBasis | null>(null);

const STATING_FILES = ["/import", "/apply"];

/** The commit that `call` is based on; undefined if it is no write to objects that may exist. */
export function useBasedOn(call: Call<unknown> | null): string | undefined {
  const { session } = useApp();
  const basis = useContext(BasisContext);
  if (!call?.path.startsWith("/objects/") && !STATING_FILES.includes(call?.path ?? "")) return;
  return basis ? `c${basis.commit}` : session.commit;
}
