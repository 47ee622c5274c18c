// What the API says about the repository as a whole, and about writes.

import type { Instant, VersionMade } from "./answers";

export type * from "./answers";

export type Redlined = VersionMade & {
  changes?: {
    change: string;
    kind: string;
    name: string;
    before: string | null;
    after: string | null;
  }[];
  change_count?: number;
};

export type Access = "reader" | "editor" | "administrator";

export interface Session {
  user: string;
  role: Access;
  token: boolean;
  parties?: string[];
  commit: string;
  now: Instant;
  version: string;
}
