import { createContext } from "preact";
import { useContext, useEffect } from "preact/hooks";
import type { Session } from "../api/repository";

export interface Application {
  session: Session;
  /** The server's present, in microseconds, whatever the browser's clock says. */
  now: () => number;
  /** Grows with each refresh. */
  revision: number;
  /** Reads everything on the page again. */
  refresh: () => Promise<void>;
  announce: (text: string) => void;
}

export const AppContext = createContext<Application | null>(null);

export function useApp(): Application {
  return useContext(AppContext)!;
}

export function useTitle(title: string) {
  useEffect(() => {
    document.title = `${title} · Protean`;
  }, [title]);
}
