import { objectLink } from "../app/location";
import { inPlainWords } from "./plainWords";

/** Matches any of `names` as a whole word, and captures it. */
function anyOf(names: readonly string[]): RegExp {
  const escaped = [...names]
    .sort((a, b) => b.length - a.length)
    .map((name) => name.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&"));
  return new RegExp(`(?<![\\p{L}\\p{N}_-])(${escaped.join("|")})(?![\\p{L}\\p{N}_-])`, "u");
}

/** A sentence of the server's, in which the `objects` that it names are links. */
export function Prose({ text, objects = [] }: { text: string; objects?: readonly string[] }) {
  const pieces = objects.length > 0 ? text.split(anyOf(objects)) : [text];
  return (
    <>
      {pieces.map((piece, index) =>
        index % 2 ? (
          <a key={index} href={objectLink(piece)}>
            {piece}
          </a>
        ) : (
          inPlainWords(piece)
        ),
      )}
    </>
  );
}
