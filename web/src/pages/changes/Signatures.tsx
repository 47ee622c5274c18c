import { useState } from "preact/hooks";
import type { ChangeReview } from "../../api/answers";
import { PENDING, takeStep } from "../../api/changes";
import { useApp } from "../../app/context";
import { shown } from "../../time/instants";
import { TextField } from "../../ui/fields";
import { Card, Tag } from "../../ui/layout";
import { type Closable, WriteButton } from "../../writing/WriteDialog";
import { StepDialog } from "./StepDialog";

interface Signing {
  change: ChangeReview;
  /** Empty where the policy names no reviewers, so that the signer says for whom. */
  party: string;
}

function SignDialog(props: Signing & Closable & { step: "approve" | "reject" }) {
  const { name, revised } = props.change;
  const [party, setParty] = useState(props.party);
  // What was on the page when this was opened, even if the page is refreshed behind it.
  const [seen] = useState(revised);
  const verb = props.step === "approve" ? "Approve" : "Reject";
  return (
    <StepDialog
      title={`${verb} ${name}${props.party && ` for ${props.party}`}`}
      verb={verb}
      needsReason={props.step === "reject"}
      call={
        party.trim() ? takeStep(name, props.step, { party: party.trim(), "based-on": seen }) : null
      }
      onClose={props.onClose}
    >
      <p>You sign for the change as this page shows it. Any later edit or new date voids that.</p>
      {!props.party && <TextField label="Party" autofocus value={party} onChange={setParty} />}
    </StepDialog>
  );
}

function SignButtons({ change, party }: Signing) {
  const { user, parties = [] } = useApp().session;
  const isMe = (person: string) => person.toLowerCase() === user.toLowerCase();
  const signed = change.signatures.find(({ approved, author }) => approved && isMe(author));
  const notMine =
    party && parties.length > 0 && !parties.includes(party) ? `You do not sign for ${party}.` : "";
  const bar =
    notMine ||
    (change.writers.some(isMe)
      ? "You wrote to this change, so someone else must approve it."
      : "") ||
    (signed ? `You have signed for ${signed.party}, and one person signs for one party.` : "");
  const suffix = party && ` for ${party}`;
  return (
    <span class="row tight">
      <WriteButton label="Approve…" aria-label={`Approve${suffix}`} class="primary" bar={bar}>
        {(close) => <SignDialog change={change} party={party} step="approve" onClose={close} />}
      </WriteButton>
      <WriteButton label="Reject…" aria-label={`Reject${suffix}`} bar={notMine}>
        {(close) => <SignDialog change={change} party={party} step="reject" onClose={close} />}
      </WriteButton>
    </span>
  );
}

export function Signatures({ change }: { change: ChangeReview }) {
  const { signatures, awaited } = change;
  const parties = [...new Set([...awaited, ...signatures.map(({ party }) => party)])].sort();
  const signable = PENDING.includes(change.state) && change.redline.length > 0;
  return (
    <Card title="Signatures">
      <ul class="stack padded">
        {parties.map((party) => {
          const given = signatures.find((each) => each.party === party);
          return (
            <li key={party} class="stack tight">
              <div>
                <strong>{party}</strong>{" "}
                {given ? (
                  <Tag tone={given.approved ? "good" : "bad"}>
                    {given.approved ? "approved" : "rejected"}
                  </Tag>
                ) : (
                  <Tag tone="warn">awaited</Tag>
                )}
              </div>
              {given && (
                <p class="muted">
                  {given.author}, {shown(given.recorded)}
                  {given.message && `: ${given.message}`}
                </p>
              )}
              {signable && !given?.approved && <SignButtons change={change} party={party} />}
            </li>
          );
        })}
        {parties.length === 0 && (
          <li class="stack tight">
            <p class="muted">{signable ? "The policy asks for none." : "There are none."}</p>
            {signable && <SignButtons change={change} party="" />}
          </li>
        )}
      </ul>
    </Card>
  );
}
