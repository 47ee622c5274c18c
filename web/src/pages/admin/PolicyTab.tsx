import { read, write } from "../../api/calls";
import type { Policy } from "../../api/repository";
import { useAnswer } from "../../api/useAnswer";
import { link, parameter, setParameters, when } from "../../app/location";
import { Card, Tag } from "../../ui/layout";
import { Loaded } from "../../ui/states";
import { WriteButton, WriteDialog } from "../../writing/WriteDialog";
import { AuditView } from "./AuditView";
import { ReviewPolicy } from "./ReviewPolicy";

const INVARIANTS = [
  {
    key: "conformance",
    argument: "conformance",
    title: "Units and their types",
    choices: {
      weak: "A unit must fit the design when it is built. Later work is recorded as it was done, even if it breaks a rule.",
      strong:
        "The whole fleet must always fit today’s design. A design change that would leave a unit behind is refused.",
      delayed: "Old units may stay as they are, but any work on one must bring it up to date.",
      filtering:
        "No service may take a unit outside the design that it was built to, as with a type approval.",
    },
  },
  {
    key: "is_a",
    argument: "is-a",
    title: "Subtypes and supertypes",
    choices: {
      strong: "Changing a family gives each of its variants a new version too.",
      existence: "Variants follow a change to their family, and keep their version numbers.",
    },
  },
  {
    key: "has_part",
    argument: "has-part",
    title: "Wholes and their parts",
    choices: {
      existence: "Assemblies follow a change to a part, and keep their version numbers.",
      strong: "Changing a part gives every assembly above it a new version too.",
    },
  },
] as const;

function WhatIf({ policy }: { policy: Policy }) {
  const changed = INVARIANTS.filter(
    ({ key, argument }) => parameter(argument) && parameter(argument) !== policy[key],
  );
  const wanted = Object.fromEntries(changed.map(({ argument }) => [argument, parameter(argument)]));
  const call = read.check({ ...wanted, ...when() });
  const audit = useAnswer(call);
  const passes = !audit.loading && audit.answer?.body.violations.length === 0;

  const tools =
    changed.length === 0 ? (
      <span class="muted">Pick another choice to see what it would mean. Nothing changes yet.</span>
    ) : (
      <span class="row tight">
        <a class="button quiet" href={link("/admin")}>
          Back to the policy in force
        </a>
        <WriteButton
          label="Adopt this policy…"
          class="primary"
          needs="administrator"
          bar={passes ? "" : "The whole history must satisfy it."}
        >
          {(close) => (
            <WriteDialog
              title="Adopt this policy"
              verb="Adopt"
              call={write.policy(wanted)}
              undated
              onClose={close}
            >
              <ul>
                {changed.map(({ key, argument, title }) => (
                  <li key={key}>
                    {title}: {policy[key]} → <strong>{wanted[argument]}</strong>
                  </li>
                ))}
              </ul>
            </WriteDialog>
          )}
        </WriteButton>
      </span>
    );
  return (
    <div class="stack">
      <Card title="Policy" tools={tools}>
        <div class="padded columns thirds">
          {INVARIANTS.map(({ key, argument, title, choices }) => (
            <fieldset key={key} class="choices">
              <legend>
                {title} <span class="muted">({argument})</span>
              </legend>
              {Object.entries(choices).map(([choice, meaning]) => (
                <label key={choice}>
                  <input
                    type="radio"
                    name={key}
                    checked={choice === (wanted[argument] ?? policy[key])}
                    onChange={() =>
                      setParameters({ [argument]: choice === policy[key] ? "" : choice })
                    }
                  />
                  <span>
                    <strong>{choice}</strong>{" "}
                    {choice === policy[key] && <Tag tone="good">in force</Tag>}
                    <small class="muted">{meaning}</small>
                  </span>
                </label>
              ))}
            </fieldset>
          ))}
        </div>
      </Card>
      <ReviewPolicy policy={policy} />
      <Loaded from={audit}>{(body) => <AuditView audit={body} call={call} />}</Loaded>
    </div>
  );
}

export function PolicyTab() {
  return (
    <Loaded from={useAnswer(read.policy(when()))}>{(policy) => <WhatIf policy={policy} />}</Loaded>
  );
}
