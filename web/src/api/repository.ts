// What the API says about the repository as a whole, and about writes.

import type { Instant } from "./answers";

export type * from "./answers";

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
