// Requests to /api/v1, as docs/server.md describes them.

import type { Failure as FailureAnswer, FileReport, Remedy } from "./answers";
import { parseExactly } from "./numbers";

type Scalar = string | number | boolean | null | undefined;
export type Pairs = [name: string, value: string][];
/** Named arguments. Pairs are for calls in which their order matters. */
export type Arguments = Record<string, Scalar | readonly string[]> | Pairs;

/** A request that is yet to be made, and whose answer will be a `T`. */
export interface Call<T> {
  method: "GET" | "POST" | "DELETE";
  path: string;
  pairs: Pairs;
  files?: readonly File[];
  token?: string;
  /** The server stores a write only once, however often it is sent with this key. */
  idempotencyKey?: string;
  /** Never set; it only carries the type. */
  answer?: T;
}

export interface Answer<T> {
  body: T;
  /** The items on all pages, if the server knows. */
  total: number | null;
  notes: string[];
}

export class Failure extends Error {
  constructor(
    readonly kind: string,
    message: string,
    readonly hint: string | null = null,
    readonly remedies: Remedy[] = [],
    /** How far an import came with each file. */
    readonly files?: FileReport[],
  ) {
    super(message);
  }
}

const ROOT = "/api/v1";
const LONGEST_QUERY = 4000;

/** Sent on `window` when the server asks for a token. */
export const SIGNED_OUT = "protean-signed-out";

export function toPairs(given: Arguments): Pairs {
  if (Array.isArray(given)) return given;
  return Object.entries(given).flatMap(([name, value]) =>
    [value]
      .flat()
      .filter((item) => item !== null && item !== undefined && item !== false && item !== "")
      .map((item): Pairs[number] => [name, String(item)]),
  );
}

export function withArguments<T>(call: Call<T>, more: Arguments): Call<T> {
  return { ...call, pairs: [...call.pairs, ...toPairs(more)] };
}

/** Equal for calls that ask the same. */
export function keyOf(call: Call<unknown>): string {
  const files = call.files?.map((file) => [file.name, file.size, file.lastModified]);
  return JSON.stringify([call.method, call.path, call.pairs, files]);
}

export function addressOf(call: Call<unknown>): string {
  const query = call.pairs.map((pair) => pair.map(encodeURIComponent).join("=")).join("&");
  return `${ROOT}${call.path}${query && "?"}${query}`;
}

export function asFailure(error: unknown): Failure {
  return error instanceof Failure ? error : new Failure("unexpected", String(error));
}

function toRequest(call: Call<unknown>): [string, RequestInit] {
  const headers: Record<string, string> = {};
  if (call.token) headers.Authorization = `Bearer ${call.token}`;
  if (call.idempotencyKey) headers["Idempotency-Key"] = call.idempotencyKey;
  const address = addressOf(call);
  if (call.method !== "POST" && address.length <= LONGEST_QUERY) {
    return [address, { method: call.method, headers }];
  }
  if (call.method === "GET") headers["X-HTTP-Method-Override"] = "GET";
  if (call.files) {
    const body = new FormData();
    for (const [name, value] of call.pairs) body.append(name, value);
    for (const file of call.files) body.append("files", file);
    return [ROOT + call.path, { method: "POST", headers, body }];
  }
  headers["Content-Type"] = "application/json";
  const body = JSON.stringify({ arguments: call.pairs });
  return [ROOT + call.path, { method: "POST", headers, body }];
}

function failureIn(response: Response, text: string): Failure {
  try {
    const { error, files } = JSON.parse(text) as FailureAnswer;
    return new Failure(error.kind, error.message, error.hint, error.remedies, files);
  } catch {
    // It is a proxy's answer, and the server behind it may have gone on with the request.
    const kind = [502, 504].includes(response.status) ? "outcome-unknown" : "unavailable";
    return new Failure(kind, `The server answered with status ${response.status}.`);
  }
}

/** A browser refuses to send a file that has changed since it was chosen, and does not say so. */
async function whyUnsent({ files = [] }: Call<unknown>): Promise<Failure> {
  for (const file of files) {
    try {
      await file.arrayBuffer();
    } catch {
      const problem = `${file.name} has changed or moved since you chose it.`;
      return new Failure("file-changed", problem, "Choose it again. Your settings are kept.");
    }
  }
  const hint = "Check that it is running and that you are connected.";
  return new Failure("unreachable", "The server does not answer.", hint);
}

export async function send<T>(call: Call<T>, signal?: AbortSignal): Promise<Answer<T>> {
  const [address, request] = toRequest(call);
  let response: Response;
  let text: string;
  try {
    response = await fetch(address, { ...request, signal });
    text = await response.text();
  } catch {
    throw await whyUnsent(signal?.aborted ? { ...call, files: [] } : call);
  }
  if (response.status === 401 && !call.token) dispatchEvent(new Event(SIGNED_OUT));
  if (!response.ok) throw failureIn(response, text);
  const total = response.headers.get("X-Total-Count");
  const notes = response.headers.get("Protean-Notes");
  return {
    body: parseExactly(text) as T,
    total: total === null ? null : Number(total),
    notes: notes ? (JSON.parse(decodeURIComponent(notes)) as string[]) : [],
  };
}
