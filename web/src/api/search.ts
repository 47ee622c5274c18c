// Finding objects from a few typed letters, by name and by description.

import { read } from "./calls";
import { type Answer, type Call, send, withArguments } from "./client";
import type { ListedObject } from "./objects";
import { useAnswer } from "./useAnswer";

/** How many names are looked through for the one that was typed in full. */
const MOST_NAMES = 200;
const MOST_FOUND = 12;

export const isNamed = (record: ListedObject, text: string) =>
  record.name.toLowerCase() === text.toLowerCase();

/**
 * The objects that `among` lists and `text` finds: first those of that name in any case, then those
 * with such words in their names or texts, then those whose names contain it.
 */
export async function search(
  text: string,
  among: Call<ListedObject[]>,
  signal?: AbortSignal,
): Promise<Answer<ListedObject[]>> {
  const find = async (given: Record<string, string | number>) =>
    (await send(withArguments(among, given), signal)).body;
  const [starting, containing, worded] = await Promise.all([
    find({ prefix: text, limit: 1 }),
    find({ name: text, limit: MOST_NAMES }),
    find({ text, limit: MOST_FOUND }),
  ]);
  const named = [...starting, ...containing].filter((record) => isNamed(record, text));
  const found = new Map([...named, ...worded, ...containing].map((each) => [each.name, each]));
  return { body: [...found.values()].slice(0, MOST_FOUND), total: null, notes: [] };
}

/** What `search` finds for `text`, which may still be being typed. */
export function useSearch(text: string, filter: Record<string, string | boolean | undefined>) {
  const among = read.list(filter);
  return useAnswer(text ? withArguments(among, { text }) : null, {
    delay: 120,
    load: (_, signal) => search(text, among, signal),
  });
}
