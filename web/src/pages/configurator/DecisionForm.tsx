import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Decision } from "../../api/configuring";
import { Icon } from "../../ui/Icon";
import { Card, Tag } from "../../ui/layout";
import { useFirst } from "../../ui/Listed";
import { containing, naturally } from "../../ui/text";
import { describeBounds, describeRange } from "./choices";
import { Chip } from "./Chip";
import type { Controls } from "./controls";
import { useWording } from "./wording";

const MOST_CHIPS = 40;

interface Props {
  decisions: Decision[];
  controls: Controls;
  /** The decision to bring into sight. */
  sought?: { name: string };
}

function Row({
  name,
  label,
  note,
  controls,
  children,
}: {
  name: string;
  label: string;
  note?: string;
  controls: Controls;
  children: ComponentChildren;
}) {
  return (
    <div class="decision" role="group" aria-label={name} data-decision={name}>
      <div>
        <span class="strong">{label}</span> {controls.isOpen(name) && <Tag tone="warn">open</Tag>}
        {note && <small class="muted">{note}</small>}
      </div>
      <div class="row tight">{children}</div>
    </div>
  );
}

function ValueInput({ decision, controls }: { decision: Decision; controls: Controls }) {
  const { name, kind, unit, value, chosen } = decision;
  const stored = controls.valueOf(name);
  const range = controls.standing.ranges[name];
  // What was typed shows until it has been answered. Then the choice in force shows again, so that
  // a refused value does not linger.
  const [typed, setTyped] = useState<{ text: string; sent: boolean }>();

  function commit() {
    if (!typed || typed.sent) return;
    const sent = { text: typed.text.trim(), sent: true };
    setTyped(sent);
    void controls
      .assign(name, sent.text)
      .then(() => setTyped((now) => (now === sent ? undefined : now)));
  }

  return (
    <>
      <input
        class={kind === "text" ? "grow" : "short"}
        aria-label={name}
        title={range && "A number, or a bound such as >=3"}
        placeholder={
          !chosen && value !== null ? String(value) : kind === "date" ? "YYYY-MM-DD" : ""
        }
        value={typed?.text ?? stored}
        onInput={(event) => setTyped({ text: event.currentTarget.value, sent: false })}
        onBlur={commit}
        onKeyDown={(event) => event.key === "Enter" && commit()}
      />
      {unit && <span>{unit}</span>}
      {controls.isFilled(name) && <Tag tone="info">filled in for you</Tag>}
      {range && /^($|[<>])/.test(stored) && <span class="range">{describeRange(range)}</span>}
      {stored && (
        <button
          class="plain"
          aria-label={`Withdraw ${name}`}
          title="Withdraw this choice"
          onClick={() => void controls.assign(name, "")}
        >
          <Icon name="close" />
        </button>
      )}
    </>
  );
}

function Chips({
  decision,
  options,
  controls,
}: {
  decision?: Decision;
  options: string[];
  controls: Controls;
}) {
  const [filter, setFilter] = useState("");
  const wording = useWording();
  const matches = containing(filter);
  const isLong = options.length > MOST_CHIPS;
  const rank = (option: string) =>
    ["available", "implied", "filled", "chosen"].indexOf(controls.lookOf(option));
  // The symbols of an enumeration keep the order in which they were declared.
  const found = options.filter((option) => matches(`${option} ${wording.choice(option)}`));
  if (decision?.kind !== "enumeration") found.sort((a, b) => naturally.compare(a, b));
  if (isLong) found.sort((a, b) => rank(b) - rank(a));
  const [first, more] = useFirst(found, MOST_CHIPS);
  // A symbol of an enumeration is no type, even if one has its name.
  const described = (option: string) =>
    decision?.kind === "enumeration" ? undefined : wording.descriptionOf(option);
  const prefix = decision ? `${decision.name}=` : "";
  return (
    <>
      {isLong && (
        <input
          type="search"
          aria-label="Filter"
          placeholder="Filter"
          value={filter}
          onInput={(event) => setFilter(event.currentTarget.value)}
        />
      )}
      {first.map((option) => (
        <Chip
          key={option}
          option={option}
          name={option.startsWith(prefix) ? option.slice(prefix.length) : option}
          description={described(option)}
          isDefault={option === `${prefix}${decision?.value ?? (decision?.optional ? "none" : "")}`}
          rejectable={!decision}
          controls={controls}
        />
      ))}
      {more}
    </>
  );
}

/** The decisions of the object itself, or of one of its components. */
function Section({ component, decisions, controls }: Props & { component: string }) {
  const short = (name: string) =>
    component && name.startsWith(`${component}.`) ? name.slice(component.length + 1) : name;
  const order = [
    "product",
    "number",
    "count",
    "part",
    "enumeration",
    "reference",
    "bool",
    "date",
    "text",
  ];
  const valued = order.flatMap((kind) => decisions.filter((decision) => decision.kind === kind));
  const groups = decisions.filter(({ kind }) => kind === "group");
  const options = decisions.filter(({ kind }) => kind === "option");
  const isOption = new Set(options.map(({ name }) => name));
  const grouped = new Set(groups.flatMap((group) => group.options));
  const loose = options.filter(({ name }) => !grouped.has(name));
  return (
    <Card title={component || "Choices"}>
      {valued.map((decision) => (
        <Row
          key={decision.name}
          name={decision.name}
          label={decision.kind === "product" ? "Product" : short(decision.name)}
          controls={controls}
        >
          {decision.options.length > 0 ? (
            <Chips decision={decision} options={decision.options} controls={controls} />
          ) : (
            <ValueInput decision={decision} controls={controls} />
          )}
        </Row>
      ))}
      {groups.map((group) => (
        <Row
          key={group.name}
          name={group.name}
          label={short(group.name)}
          note={describeBounds(group)}
          controls={controls}
        >
          <Chips options={group.options.filter((name) => isOption.has(name))} controls={controls} />
          {group.options
            .filter((name) => !isOption.has(name))
            .map((name) => (
              <span key={name} class="muted">
                any of {name}
              </span>
            ))}
        </Row>
      ))}
      {[...new Set(loose.map(({ parent }) => parent))].map((parent) => (
        <Row
          key={`under ${parent}`}
          name={parent ? `Under ${parent}` : "Options"}
          label={parent ? `Under ${short(parent)}` : "Options"}
          controls={controls}
        >
          <Chips
            options={loose.filter((option) => option.parent === parent).map(({ name }) => name)}
            controls={controls}
          />
        </Row>
      ))}
    </Card>
  );
}

export function DecisionForm({ decisions, controls, sought }: Props) {
  const form = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const row =
      sought && form.current?.querySelector(`[data-decision="${CSS.escape(sought.name)}"]`);
    row?.querySelector<HTMLElement>("input, .chip.available")?.focus();
  }, [sought]);

  const components = new Map<string, Decision[]>();
  for (const decision of decisions) {
    const { name, kind, options, component } = decision;
    // A decision that no product can have any more, such as one of a type that was not chosen.
    const isGone =
      options.length > 0
        ? options.every((each) => controls.lookOf(each) === "unavailable")
        : kind === "number" && !controls.standing.ranges[name];
    if (!decision.applies && isGone && kind !== "group") continue;
    components.set(component, [...(components.get(component) ?? []), decision]);
  }
  if (components.size === 0) return null;
  return (
    <div ref={form} class="stack">
      {[...components].map(([component, own]) => (
        <Section key={component} component={component} decisions={own} controls={controls} />
      ))}
      <p class="row tight legend" aria-hidden="true">
        <span class="chip chosen">
          <Icon name="check" />
          Selected by you
        </span>
        <span class="chip implied">
          <Icon name="check" />
          Selected automatically
        </span>
        <span class="chip filled">
          <Icon name="check" />
          Filled in for you
        </span>
        <span class="chip available">Available</span>
        <span class="chip unavailable">Unavailable: click for the reason</span>
      </p>
    </div>
  );
}
