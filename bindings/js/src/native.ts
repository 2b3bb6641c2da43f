// Requests to the WebAssembly module. bindings/js/native is the other side.
import bytes from "entropool.wasm";
import { EntropoolError } from "./problem.js";

export { EntropoolError };

/** A whole number from 0. One that a double cannot hold must be a BigInt. */
export type Whole = number | bigint;

/** Is told how many bytes of a list have been read, and how many it has. A job may read it several times. */
export type Progress = (done: number, total: number) => void;

/** What goes with a request. */
export interface Setting {
  files?: Uint8Array[];
  /** How messages speak of options. */
  terms?: object;
  onProgress?: Progress;
}

interface Exports {
  memory: WebAssembly.Memory;
  buffer(number: number, length: number): number;
  length(number: number): number;
  run(): void;
}

interface Instance {
  exports: Exports;
}

let instance: Instance | undefined;
/** That of the request which is running. */
let running: Setting | undefined;

function start(): Instance {
  const random = (at: number, length: number): number => {
    try {
      crypto.getRandomValues(new Uint8Array(started.exports.memory.buffer, at >>> 0, length));
      return 0;
    } catch {
      return 1;
    }
  };
  const progress = (done: number, total: number): void => {
    try {
      running?.onProgress?.(done, total);
    } catch (error) {
      // An error that passed through the module would leave it unusable.
      console.error(error);
    }
  };
  const host: WebAssembly.ModuleImports = { random, progress };
  const module = new WebAssembly.Module(bytes);
  const imports: WebAssembly.Imports = {};
  // The zip crate brings imports for encrypting, which nothing here does.
  const unreachable = (): never => {
    throw new EntropoolError("the module called an import that it should not need");
  };
  for (const { module: owner, name } of WebAssembly.Module.imports(module)) {
    imports[owner] = { ...imports[owner], [name]: owner === "host" ? host[name] : unreachable };
  }
  const { exports } = new WebAssembly.Instance(module, imports);
  const started: Instance = { exports: exports as unknown as Exports };
  return started;
}

function toJson(value: unknown): string {
  if (typeof value === "bigint") return String(value);
  if (typeof value === "number" && !Number.isFinite(value)) {
    throw new RangeError(`${value} is not a finite number`);
  }
  if (Array.isArray(value)) return `[${Array.from(value, toJson).join()}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value ?? null);
  const given = Object.entries(value).filter(([, each]) => each !== undefined);
  return `{${given.map(([key, each]) => `${JSON.stringify(key)}:${toJson(each)}`).join()}}`;
}

export function utf8(text: string): Uint8Array {
  // An encoder would put U+FFFD in its place, so that two texts became one.
  if (/\p{Surrogate}/u.test(text)) throw new RangeError("the text has half a character");
  return new TextEncoder().encode(text);
}

export function whole(name: string, value: Whole): Whole {
  if (typeof value !== "bigint" && typeof value !== "number") {
    throw new TypeError(`${name} must be a number or a BigInt`);
  }
  if (
    value < 0 ||
    value >= 2n ** 64n ||
    (typeof value === "number" && !Number.isSafeInteger(value))
  ) {
    throw new RangeError(`${name} (${value}) must be whole, below 2^64, and a BigInt from 2^53 on`);
  }
  return value;
}

function view({ exports }: Instance, number: number, length = exports.length(number)): Uint8Array {
  const at = exports.buffer(number, length) >>> 0;
  if (at === 0) throw new EntropoolError("there is not enough memory");
  return new Uint8Array(exports.memory.buffer, at, length);
}

export function askWith<Answer>(job: unknown, setting: Setting): Answer {
  if (running) throw new EntropoolError("onProgress cannot use the package while its job runs");
  const request = utf8(toJson([job, setting.terms ?? {}]));
  instance ??= start();
  for (const [number, data] of [request, ...(setting.files ?? [])].entries()) {
    view(instance, number, data.length).set(data);
  }
  try {
    running = setting;
    instance.exports.run();
  } catch (cause) {
    // A module that has run out of memory cannot go on.
    instance = undefined;
    const message = "the job is too large, and all pools must be made anew";
    throw Object.assign(new EntropoolError(message, { cause }), { kind: "no-memory" });
  } finally {
    running = undefined;
  }
  const answer = JSON.parse(new TextDecoder().decode(view(instance, 0)));
  if ("error" in answer)
    throw Object.assign(new EntropoolError(answer.error.message), answer.error);
  if ("value" in answer) return answer.value;
  const data = view(instance, 1).slice();
  return (answer.isBytes ? data : new BigUint64Array(data.buffer)) as Answer;
}

export function ask<Answer>(job: unknown, ...files: Uint8Array[]): Answer {
  // The second buffer may still hold an earlier answer.
  return askWith(job, { files: files.length > 0 ? files : [new Uint8Array()] });
}

function release({ number, owner }: { number: number; owner?: Instance }): void {
  if (owner === instance) ask({ free: number });
}

const unused = new FinalizationRegistry(release);

/** An object inside the module, which is freed with this one. */
export class Handle {
  readonly #held: { number: number; owner?: Instance };

  /** From what to create, or from the number of an object that a job has left. */
  constructor(what: unknown, ...files: Uint8Array[]) {
    const number = typeof what === "number" ? what : ask<number>({ create: what }, ...files);
    this.#held = { number, owner: instance };
    unused.register(this, this.#held);
  }

  get number(): number {
    if (this.#held.owner !== instance)
      throw new EntropoolError("this object was lost, with the module's memory");
    return this.#held.number;
  }

  free(): void {
    release(this.#held);
  }
}

export function listed<T>(name: string, values: ArrayLike<T>): T[] {
  if (Array.isArray(values) || (ArrayBuffer.isView(values) && "length" in values)) {
    return Array.from(values);
  }
  throw new TypeError(`${name} must be an array`);
}
