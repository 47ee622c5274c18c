import type { Choice, Decision, OptionState, Standing } from "../../api/configuring";
import type { Take } from "./steps";

/** How an option is drawn: its state, and whether the user put it there. */
export type Look =
  "chosen" | "filled" | "implied" | "available" | "rejected" | "unavailable" | "undecided";

export const LOOK_TEXTS: Record<Look, string> = {
  chosen: "selected",
  filled: "filled in for you",
  implied: "selected automatically",
  available: "available",
  rejected: "ruled out",
  unavailable: "unavailable",
  undecided: "not decided in time",
};

const LOOKS: Record<OptionState, Look> = {
  selected: "implied",
  selectable: "available",
  not_selectable: "unavailable",
  undecided: "undecided",
};

export const isSelected = (look: Look) => ["chosen", "filled", "implied"].includes(look);

/** What the form and the tree of options show and do. */
export class Controls {
  private readonly looks = new Map<string, Look>();
  private readonly filled: Set<string>;
  private readonly open: Set<string>;

  constructor(
    readonly standing: Standing,
    private readonly rivals: Map<string, string[]>,
    private readonly take: Take,
    readonly explain: (option: string) => void,
  ) {
    for (const state of Object.keys(LOOKS) as OptionState[]) {
      for (const option of standing[state]) this.looks.set(option, LOOKS[state]);
    }
    this.filled = new Set(standing.filled);
    for (const { action, option } of standing.choices) {
      const selected = this.filled.has(option) ? "filled" : "chosen";
      this.looks.set(option, action === "select" ? selected : "rejected");
    }
    this.open = new Set(standing.open_choices.map(({ name }) => name));
  }

  lookOf(option: string): Look {
    return this.looks.get(option) ?? "unavailable";
  }

  /** Whether an alternative to it is chosen, which pressing it would replace. */
  hasChosenRival(option: string): boolean {
    return (
      this.rivals.get(option)?.some((rival) => ["chosen", "filled"].includes(this.lookOf(rival))) ??
      false
    );
  }

  isOpen(decision: string): boolean {
    return this.open.has(decision);
  }

  /** Withdraws a choice, or else selects the option in place of any chosen alternative. */
  press(option: string) {
    if (this.lookOf(option) === "implied") return this.explain(option);
    void this.take((choices) => {
      if (choices.some((choice) => choice.option === option)) return { withdraw: [option] };
      const rivals = this.rivals.get(option) ?? [];
      const withdraw = selectedAmong(choices, (each) => rivals.includes(each));
      return { withdraw, add: { action: "select", option } };
    });
  }

  reject(option: string) {
    void this.take((choices) => {
      const made = choices.find((choice) => choice.option === option);
      if (made?.action === "reject") return { withdraw: [option] };
      return { withdraw: made && [option], add: { action: "reject", option } };
    });
  }

  /** The value that is chosen for an attribute, or its bounds, as in `>=3`; empty if neither is. */
  valueOf(path: string): string {
    const made = selectedAmong(this.standing.choices, (each) => isAbout(path, each));
    const value = made.find((option) => option[path.length] === "=");
    return (
      value?.slice(path.length + 1) ?? made.map((option) => option.slice(path.length)).join(", ")
    );
  }

  /** Whether a completion gave the attribute its value. */
  isFilled(path: string): boolean {
    return this.filled.has(`${path}=${this.valueOf(path)}`);
  }

  /** For a number, `value` may be a bound, which leaves the opposite bound as it is. */
  assign(path: string, value: string): Promise<void> {
    const isBound = path in this.standing.ranges && /^[<>]/.test(value);
    const option = isBound ? path + value.replaceAll(" ", "") : `${path}=${value}`;
    const stays = (other: string) =>
      isBound && other[path.length] === (value[0] === "<" ? ">" : "<");
    return this.take((choices) => ({
      withdraw: selectedAmong(choices, (each) => isAbout(path, each) && !stays(each)),
      add: value ? { action: "select", option } : undefined,
    }));
  }
}

function isAbout(path: string, option: string): boolean {
  return option.startsWith(path) && /[=<>]/.test(option.charAt(path.length));
}

function selectedAmong(choices: Choice[], wanted: (option: string) => boolean): string[] {
  return choices
    .filter(({ action, option }) => action === "select" && wanted(option))
    .map(({ option }) => option);
}

/** For each option of which only one can be taken, all the alternatives. */
export function rivalsIn(decisions: Decision[]): Map<string, string[]> {
  const exclusive = decisions.filter(
    ({ kind, max }) => kind !== "option" && (kind !== "group" || max === 1),
  );
  return new Map(exclusive.flatMap(({ options }) => options.map((option) => [option, options])));
}
