import type { CampaignCount } from "../../api/objects";
import { micros, shown } from "../../time/instants";
import { scaleOver } from "../../time/scale";
import { formatted } from "../../ui/text";

/** A campaign's units over time: done from the bottom, then exempt, and open above them. */
export function ProgressChart({ progress, until }: { progress: CampaignCount[]; until: string }) {
  const last = progress.at(-1);
  const all = last ? last.open + last.done + last.exempt : 0;
  if (!last || all === 0) return null;
  const scale = scaleOver([micros(progress[0]!.at), micros(until)], 6);
  const x = (at: string) => scale.percent(micros(at)).toFixed(2);

  function areaUnder(height: (count: CampaignCount) => number) {
    const steps = progress.map(
      (count) => `H${x(count.at)}V${(100 - (100 * height(count)) / all).toFixed(2)}`,
    );
    return `M${x(progress[0]!.at)} 100${steps.join("")}H${x(until)}V100Z`;
  }

  const summary = `${formatted(last.done)} done, ${formatted(last.exempt)} exempt and ${formatted(last.open)} open on ${shown(until)}`;
  return (
    <figure class="campaign-chart">
      <svg viewBox="0 0 100 100" preserveAspectRatio="none" role="img" aria-label={summary}>
        <path class="open" d={areaUnder(() => all)} />
        <path class="exempt" d={areaUnder(({ done, exempt }) => done + exempt)} />
        <path class="done" d={areaUnder(({ done }) => done)} />
      </svg>
      <div class="ticks" aria-hidden="true">
        {scale.ticks.map(({ time, label }) => (
          <span key={time} style={{ left: `${scale.percent(time)}%` }}>
            {label}
          </span>
        ))}
      </div>
      <figcaption class="row">
        {(["done", "exempt", "open"] as const).map((state) => (
          <span key={state}>
            <span class={`swatch ${state}`} /> <strong>{formatted(last[state])}</strong> {state}
          </span>
        ))}
      </figcaption>
    </figure>
  );
}
