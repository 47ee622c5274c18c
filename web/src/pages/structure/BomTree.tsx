import { useMemo, useState } from "preact/hooks";
import { asFailure, type Call, type Failure, send, withArguments } from "../../api/client";
import type { BomLine } from "../../api/objects";
import { navigate, objectLink } from "../../app/location";
import { exactly } from "../../time/instants";
import { Tag } from "../../ui/layout";
import { Described } from "../../ui/objects";
import { above, matching, unfolded } from "../../ui/outline";
import { Empty, FailureNotice } from "../../ui/states";
import { containing, counted, formatted, quantity } from "../../ui/text";
import { useFolding } from "../../ui/useFolding";
import { VirtualTree } from "../../ui/VirtualTree";

interface Props {
  lines: BomLine[];
  /** What gave the lines; it is asked again for parts that they leave out. */
  call: Call<BomLine[]>;
  filter: string;
}

const addressOf = (line: BomLine) =>
  line.serial ? objectLink(line.serial, "unit") : objectLink(line.part, "structure");

function detailsOf({ condition, designators, alternates, notes }: BomLine): string {
  return [
    condition && `if ${condition}`,
    designators.join(", "),
    alternates.map((name) => `or ${name}`).join(" "),
    ...Object.entries(notes).map(([name, value]) => `${name}: ${exactly(String(value))}`),
  ]
    .filter(Boolean)
    .join(" · ");
}

/** All that the filter looks through. */
function textOf(line: BomLine): string {
  const { item, position, part, description, serial } = line;
  return [item, position, part, description, serial, detailsOf(line)].filter(Boolean).join(" ");
}

function Line({ line, hasDetails }: { line: BomLine; hasDetails: boolean }) {
  const details = detailsOf(line);
  const formula = line.formula && (line.unit ? `(${line.formula})` : line.formula);
  const amount = quantity(line.quantity ?? formula ?? null, line.unit);
  return (
    <>
      {line.item && <span class="item muted">{line.item}</span>}
      <span class="grow clipped" title={textOf(line)}>
        {line.position && <span class="muted">{line.position}: </span>}
        <a href={addressOf(line)} tabIndex={-1}>
          {line.part}
        </a>
        {line.revision && <span class="muted"> rev. {line.revision}</span>}
        {line.version && (
          <span class="muted">
            {" "}
            v{line.version}
            {line.static && " (pinned)"}
          </span>
        )}
        <Described of={line} />
        {line.serial && <span class="serial"> {line.serial}</span>}{" "}
        {line.open && <Tag tone="warn">to be chosen</Tag>}
        {line.replaces && <Tag tone="info">replaces {line.replaces}</Tag>}
      </span>
      {hasDetails && (
        <span class="details clipped" title={details}>
          {details}
        </span>
      )}
      <span class="cell" title={line.formula}>
        {amount}
      </span>
      <span class="cell total muted">{line.total !== null && quantity(line.total, line.unit)}</span>
    </>
  );
}

/** The given lines, with the parts that were fetched later under their wholes. */
function withFetched(lines: BomLine[], fetched: Map<BomLine, BomLine[]>): BomLine[] {
  if (fetched.size === 0) return lines;
  return lines.flatMap((line) => [line, ...withFetched(fetched.get(line) ?? [], fetched)]);
}

export function BomTree({ lines: given, call, filter }: Props) {
  const [fetched, setFetched] = useState(new Map<BomLine, BomLine[]>());
  const [failure, setFailure] = useState<Failure>();
  const folding = useFolding<BomLine>(Infinity);
  const lines = useMemo(() => withFetched(given, fetched), [given, fetched]);
  const unfetched = useMemo(
    () =>
      new Set(
        lines.filter((line, i) => line.has_parts && (lines[i + 1]?.level ?? 0) <= line.level),
      ),
    [lines],
  );
  const hasDetails = useMemo(() => lines.some(detailsOf), [lines]);
  const visible = useMemo(() => {
    if (!filter) return unfolded(lines, folding.isOpen);
    const matches = containing(filter);
    return matching(lines, (line) => matches(textOf(line)));
  }, [lines, filter, folding.isOpen]);

  async function fetchParts(line: BomLine) {
    const under = [...above(lines, lines.indexOf(line)), line].map(
      (step) => step.position ?? step.part,
    );
    const { body } = await send(withArguments(call, { under, depth: 1, limit: "all" }));
    // The server's totals are for one of `line`, not for the whole object.
    const parts = body.map((part) => ({ ...part, level: line.level + 1, total: null }));
    setFetched((old) => new Map(old).set(line, parts));
    setFailure(undefined);
    if (!folding.isOpen(line)) folding.toggle(line);
  }

  function toggle(line: BomLine) {
    if (unfetched.has(line)) fetchParts(line).catch((error) => setFailure(asFailure(error)));
    else folding.toggle(line);
  }

  return (
    <div class="bom">
      {failure && <FailureNotice failure={failure} />}
      <div class="virtual-heading">
        <span class="grow">Part</span>
        {hasDetails && <span class="details">Details</span>}
        <span class="cell">Quantity</span>
        <span class="cell total">In total</span>
      </div>
      {visible.length === 0 ? (
        <Empty title="No part matches" />
      ) : (
        <VirtualTree
          label="Parts"
          lines={visible}
          isOpen={(line) =>
            line.has_parts && !filter ? !unfetched.has(line) && folding.isOpen(line) : undefined
          }
          onToggle={toggle}
          onKey={(key, line) => {
            if (key === "Enter") navigate(addressOf(line));
            return key === "Enter";
          }}
        >
          {(line) => <Line line={line} hasDetails={hasDetails} />}
        </VirtualTree>
      )}
      <footer class="row pager">
        <span class="muted grow">
          {visible.length < lines.length && `${formatted(visible.length)} of `}
          {counted(lines.length, "line")}
        </span>
        <button onClick={() => folding.showLevels(1)}>Collapse all</button>
        <button onClick={() => folding.showLevels(Infinity)}>Expand all</button>
      </footer>
    </div>
  );
}
