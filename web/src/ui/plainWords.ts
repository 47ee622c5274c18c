// The server words its messages for the terminal. This rewords what a page should not show.

const TIME = /\b(\d{4}-\d\d-\d\d)T(\d\d:\d\d):\d\d(?:\.\d+)?Z/g;
const TERMS: [RegExp, string][] = [
  [/\b(?:strong |existence )?has-part(?: existence)?\b/g, "the policy on wholes and their parts"],
  [/\b(?:strong |existence )?is-a(?: existence)?\b/g, "the policy on subtypes"],
];

/** With times to the minute, and the policies named as the administration page names them. */
export function inPlainWords(text: string): string {
  const dated = text.replace(TIME, (_, day: string, time: string) =>
    time === "00:00" ? day : `${day} ${time}`,
  );
  return TERMS.reduce((result, [term, words]) => result.replace(term, words), dated);
}

/** Whether it names a command or a flag, which is of no use in a browser. */
export function isForTheTerminal(text: string): boolean {
  return /(?:^|[\s(`])(?:--[a-z]|protean [a-z])/.test(text);
}
