// The server words its messages for the terminal. This rewords what a page should not show.

const TIME = /\b(\d{4}-\d\d-\d\d)T(\d\d:\d\d):\d\d(?:\.\d+)?Z/g;
const TERMS: [RegExp, string][] = [
  // What follows says what is wrong, so the name of the invariant adds nothing.
  [/^ +(?:has-part|is-a|conformance), /gm, "• "],
  [/\ban invariant\b/g, "the repository's policy"],
  [/^--add:\d+:\d+: /gm, ""],
  [/\b(?:strong |existence )?has-part(?: existence)?\b/g, "the policy on wholes and their parts"],
  [/\b(?:strong |existence )?is-a(?: existence)?\b/g, "the policy on subtypes"],
];

const COMMAND = /(?:^|[\s(`])(?:--[a-z]|protean [a-z])/;

/** With times to the minute, and the policies named as the administration page names them. */
export function inPlainWords(text: string): string {
  const dated = text.replace(TIME, (_, day: string, time: string) =>
    time === "00:00" ? day : `${day} ${time}`,
  );
  return TERMS.reduce((result, [term, words]) => result.replace(term, words), dated);
}

/** Whether it names a command or a flag other than those in `replaced`. */
export function isForTheTerminal(text: string, replaced: readonly string[] = []): boolean {
  return COMMAND.test(replaced.reduce((rest, words) => rest.replaceAll(words, ""), text));
}

/** Without the brackets and the later clauses that only say which flag or command to use. */
export function withoutCommands(note: string): string {
  return note.replace(/ \([^()]*\)|; [^;]*/g, (aside) => (isForTheTerminal(aside) ? "" : aside));
}
