import { read, write } from "../../api/calls";
import type { Policy } from "../../api/repository";
import { useAnswer } from "../../api/useAnswer";
import { link, parameter, setParameters, when } from "../../app/location";
import { Card, Tag } from "../../ui/layout";
import { Loaded } from "../../ui/states";
import { WriteButton, WriteDialog } from "../../writing/WriteDialog";
import { AuditView } from "./AuditView";

const INVARIANTS = [
  {
    key: "conformance",
    argument: "conformance",
    title: "Units and their types",
    choices: {
      weak: "A unit conforms when it is built. Later it need not.",
      strong:
        "It always conforms to the type of the day. A revision migrates all units, or is refused.",
      delayed: "It moves to the type of the day whenever it changes, and must conform then.",
      filtering: "It always conforms to the type that it was built to.",
    },
  },
  {
    key: "is_a",
    argument: "is-a",
    title: "Subtypes and supertypes",
    choices: {
      strong: "Revising a supertype gives all its subtypes a new version.",
      existence: "A supertype only has to exist. Its changes show through without new versions.",
    },
  },
  {
    key: "has_part",
    argument: "has-part",
    title: "Wholes and their parts",
    choices: {
      existence: "A part only has to exist, and is versioned on its own.",
      strong: "Revising a part gives every whole above it a new version.",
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
      <Loaded from={audit}>{(body) => <AuditView audit={body} call={call} />}</Loaded>
    </div>
  );
}

export function PolicyTab() {
  return (
    <Loaded from={useAnswer(read.policy(when()))}>{(policy) => <WhatIf policy={policy} />}</Loaded>
  );
}
