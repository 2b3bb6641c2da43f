// Values that the worker derives from the state. One for an earlier state is never shown as current.
import { effect, type ReadonlySignal, signal } from "@preact/signals";
import type { Problem } from "entropool";
import { useEffect, useState } from "preact/hooks";
import { asProblem, type Work, workWhile } from "./client.js";

export interface Derived<Value> {
  isBusy?: boolean;
  value?: Value;
  problem?: Problem;
  /** The latest value, even if it is out of date: for what must stay on the screen meanwhile. */
  last?: Value;
}

type Task<Value> = (work: Work) => Promise<Value> | undefined;

/** Starts a task after a `pause`, and returns what calls it off. */
function begin<Value>(
  task: Task<Value>,
  pause: number,
  tell: (state: Derived<Value>) => void,
): () => void {
  let isWanted = true;
  const [work, paused] = [workWhile(() => isWanted), new Promise((go) => setTimeout(go, pause))];
  const later = ((...args: unknown[]) =>
    paused.then(() => Reflect.apply(work, null, args))) as Work;
  try {
    const answer = task(pause > 0 ? later : work);
    tell({ isBusy: answer !== undefined });
    answer?.then(
      (value) => isWanted && tell({ value, last: value }),
      (error) => isWanted && tell({ problem: asProblem(error) }),
    );
  } catch (error) {
    tell({ problem: asProblem(error) });
  }
  return () => {
    isWanted = false;
  };
}

/** Runs the task again whenever a signal changes that it reads before its first `await`. */
export function derived<Value>(task: Task<Value>, pause = 0): ReadonlySignal<Derived<Value>> {
  const state = signal<Derived<Value>>({});
  effect(() =>
    begin(task, pause, (next) => {
      state.value = { last: state.peek().last, ...next };
    }),
  );
  return state;
}

/** The same for one component, whose task depends on these `inputs`. */
export function useDerived<Value>(task: Task<Value>, inputs: unknown[]): Derived<Value> {
  const [state, setState] = useState<Derived<Value> & { inputs?: unknown[] }>({});
  useEffect(
    () => begin(task, 0, (next) => setState(({ last }) => ({ last, ...next, inputs }))),
    inputs,
  );
  const isCurrent = inputs.every((each, at) => each === state.inputs?.[at]);
  return isCurrent ? state : { isBusy: true, last: state.last };
}
