// Names and texts as the modelling language spells them.

const RESERVED = new Set(
  "and else enclosing excludes false if implies in includes is none not of or removes requires self then true with".split(
    " ",
  ),
);

/** In backticks, which is right for any name in any place. */
export function quoted(name: string): string {
  return `\`${name.replaceAll("`", "``")}\``;
}

/** In backticks only if an expression needs them. */
export function spelled(name: string): string {
  return /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name) && !RESERVED.has(name) ? name : quoted(name);
}

export function textLiteral(text: string): string {
  const escapes: Record<string, string> = { "\n": "n", "\r": "r", "\t": "t" };
  return `"${text.replace(/["\\\n\r\t]/g, (sign) => `\\${escapes[sign] ?? sign}`)}"`;
}
