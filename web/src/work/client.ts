// Asking the worker, one job at a time.
import { signal } from "@preact/signals";
import type { Kind, Problem } from "entropool";
import { fromBase64 } from "../bytes.js";
import type { Jobs } from "./worker.js";

/** How far the reading of a list has come, from 0 to 1. */
export const progress = signal<number | undefined>(undefined);
/** What keeps the page from working at all. */
export const breakdown = signal<"damaged" | "browser" | undefined>(undefined);

/** A problem of the page's own. With an `option`, the user is led to its field. */
export function problem(kind: Kind, reason: string, option?: string): Problem {
  const remedies = option ? [{ option, value: null, choices: [], text: "" }] : [];
  return { kind, message: reason, reason, place: null, remedies, others: [], unlisted: 0 };
}

export function asProblem(error: unknown): Problem {
  const { kind, message } = error as Problem;
  return { ...problem("bad-value", message), ...(error as Problem), kind: kind ?? "bad-value" };
}

function breakDown(cause: "damaged" | "browser"): Promise<never> {
  breakdown.value = cause;
  return new Promise(() => {});
}

async function start(): Promise<Worker> {
  if (
    ["WebAssembly", "DecompressionStream", "Worker"].some((name) => !Reflect.get(globalThis, name))
  ) {
    return breakDown("browser");
  }
  let code: Blob;
  try {
    const packed = new Blob([fromBase64(document.getElementById("worker")?.textContent ?? "")]);
    code = await new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).blob();
  } catch {
    return breakDown("damaged");
  }
  try {
    const started = new Worker(URL.createObjectURL(new Blob([code], { type: "text/javascript" })));
    started.onerror = () => breakDown("browser");
    return started;
  } catch {
    return breakDown("browser");
  }
}

let worker: Promise<Worker> | undefined;
let queue: Promise<unknown> = Promise.resolve();

export type Work = <Name extends keyof Jobs>(
  name: Name,
  ...args: Parameters<Jobs[Name]>
) => Promise<Awaited<ReturnType<Jobs[Name]>>>;

async function send(name: string, args: unknown[]): Promise<unknown> {
  worker ??= start();
  const started = await worker;
  return new Promise((resolve, reject) => {
    started.onmessage = ({ data }) => {
      progress.value = data.progress;
      if (data.problem?.kind === "no-browser") breakDown("browser");
      else if ("problem" in data) reject(asProblem(data.problem));
      else if ("value" in data) resolve(data.value);
    };
    started.postMessage({ name, args });
  });
}

/** A job that is no longer wanted when its turn comes is not begun. */
export function workWhile(isWanted: () => boolean): Work {
  return ((name: string, ...args: unknown[]) => {
    const answer = queue.then(() =>
      isWanted() ? send(name, args) : Promise.reject(new Error("not wanted")),
    );
    queue = answer.catch(() => {});
    return answer;
  }) as Work;
}

export const work: Work = workWhile(() => true);
