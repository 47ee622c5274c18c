import type { Remedy } from "../api/answers";
import { read } from "../api/calls";
import { type Call, send } from "../api/client";
import type { ListedObject } from "../api/objects";
import { useAnswer } from "../api/useAnswer";
import { objectLink, when } from "../app/location";
import { inPlainWords } from "./plainWords";
import { RemedyView } from "./remedies";

const MOST_LOOKED_UP = 8;

/** Matches any of `words` as a whole, and captures it. */
function anyOf(words: readonly string[]): RegExp {
  const escaped = [...words]
    .sort((a, b) => b.length - a.length)
    .map((word) => word.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&"));
  return new RegExp(`(?<![\\p{L}\\p{N}_-])(${escaped.join("|")})(?![\\p{L}\\p{N}_-])`, "u");
}

async function lookUpEach({ pairs }: Call<ListedObject[]>, signal: AbortSignal) {
  const names = pairs.filter(([key]) => key === "prefix").map(([, name]) => name);
  const found = await Promise.all(
    names.map((prefix) => send(read.list({ prefix, limit: 1, ever: true, ...when() }), signal)),
  );
  const body = found.flatMap(({ body }) => body).filter(({ name }) => names.includes(name));
  return { body, total: null, notes: [] };
}

/** The objects that a message names. Only words that are not plain English are looked up. */
export function useObjectsIn(message: string): string[] {
  const words = message.match(/[\p{L}\p{N}_](?:[\p{L}\p{N}_./-]*[\p{L}\p{N}_])?/gu) ?? [];
  const unusual = words.filter((word) => !/^([a-z-]+|\d{1,3}|\d{4}-\d\d-.*)$/.test(word));
  const prefix = [...new Set(unusual)].slice(0, MOST_LOOKED_UP);
  const found = useAnswer(prefix.length > 0 ? read.list({ prefix }) : null, { load: lookUpEach });
  return found.answer?.body.map(({ name }) => name) ?? [];
}

interface Props {
  text: string;
  objects?: readonly string[];
  remedies?: readonly Remedy[];
}

/** A sentence of the server's, in which `objects` are links and `remedies` are controls. */
export function Prose({ text, objects = [], remedies = [] }: Props) {
  const marked = [...objects, ...remedies.map(({ words }) => words)];
  const pieces = marked.length > 0 ? text.split(anyOf(marked)) : [text];
  return (
    <>
      {pieces.map((piece, index) => {
        if (index % 2 === 0) return inPlainWords(piece);
        const remedy = remedies.find(({ words }) => words === piece);
        return remedy ? (
          <RemedyView key={index} remedy={remedy} />
        ) : (
          <a key={index} href={objectLink(piece)}>
            {piece}
          </a>
        );
      })}
    </>
  );
}
