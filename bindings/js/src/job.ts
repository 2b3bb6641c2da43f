// A job that the module has done, and keeps for questions.
import { askWith, Handle, type Progress } from "./native.js";
import { bytes, translated } from "./options.js";
import { Pool, type Seed } from "./pool.js";
import type { KeysOf } from "./table.js";
import type { Content } from "./values.js";

/** A name such as `people.csv` tells the format. */
export type List = Content | { name: string; content: Content };

export interface Wording {
  /** What messages call the command's options, such as `{ "skip-last": "Rows to leave out" }`. */
  wording?: Record<string, string>;
  onProgress?: Progress;
}

export interface Randomness {
  seed?: Seed;
  pool?: Pool;
}

export function poolOf({ seed, pool }: Randomness): Pool {
  if (pool !== undefined && (seed !== undefined || !(pool instanceof Pool))) {
    throw new TypeError("give a seed, or a Pool as pool, but not both");
  }
  return pool ?? new Pool(seed);
}

interface Inputs {
  list?: List;
  /** If the list is columns as JSON: how many rows they have. */
  rows?: number;
  /** A plan or a result. */
  document?: Content;
  /** Of a seal, in place of a pool. */
  key?: Uint8Array;
  pool?: Pool;
}

export class Job {
  readonly #handle: Handle;
  readonly #terms: object;

  constructor(
    name: keyof KeysOf | "describe" | "identify",
    { wording, onProgress, ...options }: Wording & { fraction?: number; seed?: unknown },
    { list = "", rows, document = "", pool, key }: Inputs,
  ) {
    const { items, files } = translated(name as keyof KeysOf, options);
    const file = typeof list === "object" && "content" in list ? list : { name: "", content: list };
    const argument = name === "commit" ? Date.now() : pool?.handle.number;
    const plain = argument === undefined ? name : { [name]: argument };
    const job = key ? { sealWithKey: Array.from(key) } : plain;
    const fileOptions = files.map(([option]) => option);
    const data = rows === undefined ? bytes(file.content) : (file.content as Uint8Array);
    this.#terms = { names: wording, hasFraction: options.fraction !== undefined };
    const number = askWith<number>(
      { start: { job, options: items, fileOptions, name: file.name, rows } },
      {
        files: [data, bytes(document), ...files.map(([, own]) => own)],
        terms: this.#terms,
        onProgress,
      },
    );
    this.#handle = new Handle(number);
  }

  ask<Answer>(question: unknown): Answer {
    return askWith({ ask: [this.#handle.number, question] }, { terms: this.#terms });
  }

  text(question: unknown): string {
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(this.ask<Uint8Array>(question));
  }

  /** Takes what is wanted from it, and frees it. */
  last<Answer>(take: (job: Job) => Answer = (job) => job.ask("about")): Answer {
    try {
      return take(this);
    } finally {
      this.free();
    }
  }

  free(): void {
    this.#handle.free();
  }
}
