/** Whether JSON text may hold a number that a double would change, or print in another way. */
const MAY_CHANGE = /\d{16}|[\d.]{17}|0\.000000/;
const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g;

/** Reads JSON. Numbers are exact, so one that would not print again as it was sent stays text. */
export function parseExactly(text: string): unknown {
  if (!MAY_CHANGE.test(text)) return JSON.parse(text);
  return JSON.parse(
    text.replace(STRING_OR_NUMBER, (token) =>
      token.startsWith('"') || String(Number(token)) === token ? token : `"${token}"`,
    ),
  );
}
