import { createContext } from "preact";

/** The object of a page, and the number of the latest commit that the page has read. */
export interface WriteBasis {
  name: string;
  commit: number;
  unit: boolean;
}

/** Writes below it are refused if someone else has changed the object or its components since. */
export const BasisContext = createContext<WriteBasis | null>(null);

export function commitNumber({ commit }: { commit: string }): number {
  return Number(commit.slice(1));
}
