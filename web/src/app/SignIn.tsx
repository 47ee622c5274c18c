import { useState } from "preact/hooks";
import { write } from "../api/calls";
import { asFailure, type Failure, send } from "../api/client";
import { TextField } from "../ui/fields";
import { Notice } from "../ui/states";
import { useTitle } from "./context";

export function SignIn({ onSignedIn }: { onSignedIn: () => Promise<void> }) {
  const [token, setToken] = useState("");
  const [failure, setFailure] = useState<Failure>();
  useTitle("Sign in");

  function submit(event: Event) {
    event.preventDefault();
    // Anything else cannot go in a header, and is no token either.
    const secret = token.trim().replace(/[^!-~]/g, "?");
    send({ ...write.signIn(), token: secret || "?" }).then(onSignedIn, (error) =>
      setFailure(asFailure(error)),
    );
  }

  return (
    <main class="centred">
      <form class="card padded stack sign-in" onSubmit={submit}>
        <img src="/icon.svg" alt="" width={44} height={44} />
        <h1>Sign in to Protean</h1>
        <p class="muted">This server needs an access token. Your administrator can give you one.</p>
        <TextField
          label="Token"
          type="password"
          value={token}
          onChange={setToken}
          required
          autofocus
        />
        {failure && (
          <Notice tone="bad" alert>
            {failure.kind === "unauthenticated" ? "This token is not valid." : failure.message}
          </Notice>
        )}
        <button class="primary">Sign in</button>
      </form>
    </main>
  );
}
