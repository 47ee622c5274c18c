import { useCallback, useEffect, useMemo, useState } from "preact/hooks";
import { read } from "../api/calls";
import { asFailure, type Failure, send, SIGNED_OUT } from "../api/client";
import { micros } from "../time/instants";
import { FailureNotice, Spinner } from "../ui/states";
import { AppContext, type Application } from "./context";
import { Shell } from "./Shell";
import { SignIn } from "./SignIn";

const TOAST_MILLISECONDS = 5000;

/** Finds out who the user is, and then shows the pages or the sign-in form. */
export function App() {
  const [state, setState] = useState<Pick<Application, "session" | "now" | "revision">>();
  const [failure, setFailure] = useState<Failure>();
  const [signedOut, setSignedOut] = useState(false);
  const [toast, announce] = useState("");

  const refresh = useCallback(async () => {
    try {
      const asked = Date.now();
      const { body: session } = await send(read.session());
      const now = () => micros(session.now) + (Date.now() - asked) * 1000;
      setState((old) => ({ session, now, revision: (old?.revision ?? 0) + 1 }));
      setSignedOut(false);
    } catch (error) {
      setFailure(asFailure(error));
    }
  }, []);

  useEffect(() => {
    const signOut = () => setSignedOut(true);
    addEventListener(SIGNED_OUT, signOut);
    void refresh();
    return () => removeEventListener(SIGNED_OUT, signOut);
  }, [refresh]);

  useEffect(() => {
    const timer = setTimeout(() => announce(""), TOAST_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [toast]);

  const application = useMemo(() => state && { ...state, refresh, announce }, [state, refresh]);
  if (signedOut) return <SignIn onSignedIn={refresh} />;
  if (!application) {
    return (
      <main class="centred">
        {failure ? <FailureNotice failure={failure} retry={() => void refresh()} /> : <Spinner />}
      </main>
    );
  }
  return (
    <AppContext.Provider value={application}>
      <Shell />
      <div role="status">{toast && <p class="toast">{toast}</p>}</div>
    </AppContext.Provider>
  );
}
