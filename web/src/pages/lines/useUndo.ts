import { useDraft } from "../../writing/useDraft";

const MOST_STEPS = 200;

interface History<T> {
  past: T[];
  present: T;
  future: T[];
  /** What the last step was about. */
  topic?: string;
}

export function historyFrom<T>(present: T): History<T> {
  return { past: [], present, future: [] };
}

/** A draft with undo and redo. Steps in a row on one topic, such as typing in a cell, are one. */
export function useUndo<T>(subject: string, blank: History<T>) {
  const [{ past, present, future }, setHistory] = useDraft(subject, blank);
  return {
    present,
    canUndo: past.length > 0,
    canRedo: future.length > 0,
    step: (change: (old: T) => T, topic?: string) =>
      setHistory((old) => ({
        past:
          topic && topic === old.topic ? old.past : [...old.past, old.present].slice(-MOST_STEPS),
        present: change(old.present),
        future: [],
        topic,
      })),
    undo: () =>
      setHistory((old) => {
        const last = old.past.at(-1);
        if (last === undefined) return old;
        return { past: old.past.slice(0, -1), present: last, future: [old.present, ...old.future] };
      }),
    redo: () =>
      setHistory((old) => {
        const [next, ...future] = old.future;
        return next === undefined
          ? old
          : { past: [...old.past, old.present], present: next, future };
      }),
    clear: () => setHistory(blank),
  };
}
