import { useEffect, useRef, useState } from "preact/hooks";
import { useApp } from "../app/context";
import { type Answer, asFailure, type Call, type Failure, keyOf, send } from "./client";

export interface Pending<T> {
  /** While the next answer loads this is still the last one, so that pages do not flicker. */
  answer?: Answer<T>;
  failure?: Failure;
  loading: boolean;
  retry: () => void;
}

interface Options<T> {
  /** Waits this many milliseconds for the call to stop changing, as it does during typing. */
  delay?: number;
  /** In place of `send`, where one answer takes several requests. */
  load?: (call: Call<T>, signal: AbortSignal) => Promise<Answer<T>>;
}

/** The answer to `call`, asked again whenever the call changes or the pages are refreshed. */
export function useAnswer<T>(call: Call<T> | null, options: Options<T> = {}): Pending<T> {
  const { revision } = useApp();
  const [attempt, setAttempt] = useState(0);
  const [result, setResult] = useState<{ key?: string; answer?: Answer<T>; failure?: Failure }>({});
  const key = call && `${revision} ${attempt} ${keyOf(call)}`;
  const latest = useRef({ call, options });
  latest.current = { call, options };

  useEffect(() => {
    const { call, options } = latest.current;
    if (!call || !key) return setResult({});
    const stop = new AbortController();
    const timer = setTimeout(() => {
      (options.load ?? send)(call, stop.signal).then(
        (answer) => stop.signal.aborted || setResult({ key, answer }),
        (error) => stop.signal.aborted || setResult({ key, failure: asFailure(error) }),
      );
    }, options.delay);
    return () => {
      clearTimeout(timer);
      stop.abort();
    };
  }, [key]);

  const retry = () => setAttempt(attempt + 1);
  if (!key) return { loading: false, retry };
  const loading = result.key !== key;
  return { answer: result.answer, failure: loading ? undefined : result.failure, loading, retry };
}
