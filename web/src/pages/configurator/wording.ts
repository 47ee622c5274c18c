import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Descriptions } from "../../api/configuring";

/** Words choices with the descriptions that the model gives, in place of its identifiers. */
export class Wording {
  private readonly types: Map<string, string>;
  private readonly options: Map<string, string>;

  constructor(descriptions?: Descriptions) {
    this.types = new Map(Object.entries(descriptions?.types ?? {}));
    this.options = new Map(Object.entries(descriptions?.options ?? {}));
  }

  /** Of `sunroof`, `door.lock`, `Sedan`, or the type in `drive=Drive7`. */
  descriptionOf(option: string): string | undefined {
    const equals = option.indexOf("=");
    if (equals >= 0) return this.types.get(option.slice(equals + 1));
    const last = option.slice(option.lastIndexOf(".") + 1);
    return this.options.get(option) ?? this.types.get(option) ?? this.options.get(last);
  }

  choice(option: string, rejected = false): string {
    if (/^[^=]*[<>]/.test(option))
      return `${rejected ? "not " : ""}${option.replace(/[<>]=?/, " $& ")}`;
    const equals = option.indexOf("=");
    const subject = equals < 0 ? "" : `${option.slice(0, equals)} = `;
    const value = this.descriptionOf(option) ?? option.slice(equals + 1);
    return `${rejected ? "no " : ""}${subject}${value}`;
  }
}

export const WordingContext = createContext(new Wording());

export const useWording = () => useContext(WordingContext);
