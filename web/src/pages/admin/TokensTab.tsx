import { useState } from "preact/hooks";
import type { NewToken, Token } from "../../api/answers";
import { read, write } from "../../api/calls";
import { asFailure, type Call, type Failure, send } from "../../api/client";
import { useAnswer } from "../../api/useAnswer";
import { useApp } from "../../app/context";
import { shown } from "../../time/instants";
import { Checkbox, SelectField, TextField } from "../../ui/fields";
import { Card, Dialog, Table } from "../../ui/layout";
import { Empty, FailureNotice, Loaded, Notice } from "../../ui/states";

const ROLES = [
  ["reader", "Reader: looks things up and configures"],
  ["editor", "Editor: also writes"],
  ["administrator", "Administrator: also policy, reverting and tokens"],
] as const;

const RIGHTS = [
  ["products", "Products: types and changes"],
  ["orders", "Orders"],
  ["units", "Units: building, service and campaigns"],
  ["back-date", "Back-date: a type's past, corrections and imports of built units"],
] as const;

/** Sends a request that makes no commit, and keeps its failure. */
function useSending<T>(onAnswer: (answer: T) => void) {
  const [sending, setSending] = useState(false);
  const [failure, setFailure] = useState<Failure>();
  function start(call: Call<T>) {
    setSending(true);
    void send(call)
      .then(
        ({ body }) => onAnswer(body),
        (error) => setFailure(asFailure(error)),
      )
      .finally(() => setSending(false));
  }
  return { sending, failure, start };
}

function AddDialog({ onMade, onClose }: { onMade: (made: NewToken) => void; onClose: () => void }) {
  const [owner, setOwner] = useState("");
  const [role, setRole] = useState<Token["role"]>("reader");
  const [rights, setRights] = useState<string[]>(RIGHTS.map(([right]) => right));
  const [parties, setParties] = useState("");
  const { sending, failure, start } = useSending(onMade);
  const narrow = role === "editor" && rights.length < RIGHTS.length;
  const call = write.addToken({
    owner: owner.trim(),
    role,
    may: narrow && (rights.join(",") || "none"),
    party: role === "reader" ? [] : parties.split(",").map((party) => party.trim()),
  });
  return (
    <Dialog title="Add a token" onClose={onClose}>
      <form
        class="stack"
        onSubmit={(event) => {
          event.preventDefault();
          start(call);
        }}
      >
        <TextField label="Owner" value={owner} onChange={setOwner} required autofocus />
        <SelectField label="Role" choices={ROLES} value={role} onChange={setRole} />
        {role === "editor" && (
          <fieldset class="stack" aria-label="Rights">
            {RIGHTS.map(([right, label]) => (
              <Checkbox
                key={right}
                label={label}
                value={rights.includes(right)}
                onChange={(given) =>
                  setRights(given ? [...rights, right] : rights.filter((each) => each !== right))
                }
              />
            ))}
          </fieldset>
        )}
        {role !== "reader" && (
          <>
            <TextField
              label="Signs for"
              placeholder="Optional: quality, logistics"
              value={parties}
              onChange={setParties}
            />
            <p class="muted">Once any token holds a party, only its holders sign for it.</p>
          </>
        )}
        {failure && <FailureNotice failure={failure} retry={() => start(call)} />}
        <footer class="row end">
          <button type="button" onClick={onClose}>
            Cancel
          </button>
          <button class="primary" disabled={sending}>
            Add
          </button>
        </footer>
      </form>
    </Dialog>
  );
}

function RevokeDialog({ token, onClose }: { token: Token; onClose: () => void }) {
  const { sending, failure, start } = useSending<Token[]>(onClose);
  const revoke = () => start(write.revokeToken(token.id));
  return (
    <Dialog title={`Revoke the token of ${token.owner}`} onClose={onClose}>
      <div class="stack">
        <p>The token {token.id} stops working at once. What was written or signed with it stays.</p>
        {failure && <FailureNotice failure={failure} retry={revoke} />}
        <footer class="row end">
          <button onClick={onClose}>Cancel</button>
          <button class="primary" disabled={sending} onClick={revoke}>
            Revoke
          </button>
        </footer>
      </div>
    </Dialog>
  );
}

function rightsOf({ may }: Token): string {
  return may.length === RIGHTS.length ? "everything" : may.join(", ") || "nothing";
}

export function TokensTab() {
  const allowed = useApp().session.role === "administrator";
  const tokens = useAnswer(allowed ? read.tokens() : null);
  const [adding, setAdding] = useState(false);
  const [made, setMade] = useState<NewToken>();
  const [revoking, setRevoking] = useState<Token>();
  if (!allowed) return <Empty title="Only an administrator sees the tokens" />;
  return (
    <div class="stack">
      {made && (
        <Notice tone="good" alert>
          <strong>Copy the token of {made.owner} now. It is not shown again.</strong>
          <p>
            <code>{made.secret}</code>
          </p>
        </Notice>
      )}
      <Card title="Tokens" tools={<button onClick={() => setAdding(true)}>Add a token…</button>}>
        <Loaded from={tokens}>
          {(list) =>
            list.length === 0 ? (
              <Empty title="There are no tokens">
                A server that other machines can reach needs one for each user.
              </Empty>
            ) : (
              <Table
                columns={["Owner", "Role", "May write", "Signs for", "Made", "Id", ""]}
                items={list}
              >
                {(token) => (
                  <tr key={token.id}>
                    <td class="strong">{token.owner}</td>
                    <td>{token.role}</td>
                    <td>{rightsOf(token)}</td>
                    <td>{token.parties.join(", ")}</td>
                    <td class="nowrap">{shown(token.made)}</td>
                    <td>
                      <code>{token.id}</code>
                    </td>
                    <td class="actions">
                      <button
                        class="quiet"
                        aria-label={`Revoke the token of ${token.owner}`}
                        onClick={() => setRevoking(token)}
                      >
                        Revoke…
                      </button>
                    </td>
                  </tr>
                )}
              </Table>
            )
          }
        </Loaded>
      </Card>
      {adding && (
        <AddDialog
          onMade={(token) => {
            setMade(token);
            setAdding(false);
            tokens.retry();
          }}
          onClose={() => setAdding(false)}
        />
      )}
      {revoking && (
        <RevokeDialog
          token={revoking}
          onClose={() => {
            setRevoking(undefined);
            setMade(undefined);
            tokens.retry();
          }}
        />
      )}
    </div>
  );
}
