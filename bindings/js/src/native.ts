// Requests to the WebAssembly module. bindings/js/native is the other side.
import bytes from "entropool.wasm";

/** A whole number from 0. One that a double cannot hold must be a BigInt. */
export type Whole = number | bigint;

/** The input or the options were refused, or the source of randomness ended. */
export class EntropoolError extends Error {
  override name = "EntropoolError";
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

function start(): Instance {
  const random = (at: number, length: number): number => {
    try {
      crypto.getRandomValues(new Uint8Array(started.exports.memory.buffer, at >>> 0, length));
      return 0;
    } catch {
      return 1;
    }
  };
  const module = new WebAssembly.Module(bytes);
  const imports: WebAssembly.Imports = {};
  // The zip crate brings imports for encrypting, which nothing here does.
  const unreachable = (): never => {
    throw new EntropoolError("the module called an import that it should not need");
  };
  for (const { module: owner, name } of WebAssembly.Module.imports(module)) {
    imports[owner] = { ...imports[owner], [name]: owner === "host" ? random : unreachable };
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

export function ask<Answer>(job: unknown, ...files: Uint8Array[]): Answer {
  const request = utf8(toJson(job));
  instance ??= start();
  for (const number of [0, 1, 2]) {
    const data = [request, ...files][number] ?? new Uint8Array();
    view(instance, number, data.length).set(data);
  }
  try {
    instance.exports.run();
  } catch (cause) {
    // A module that has run out of memory cannot go on.
    instance = undefined;
    throw new EntropoolError("the job is too large, and all pools must be made anew", { cause });
  }
  const answer = JSON.parse(new TextDecoder().decode(view(instance, 0)));
  if ("error" in answer) throw new EntropoolError(answer.error);
  return "value" in answer
    ? answer.value
    : (new BigUint64Array(view(instance, 1).slice().buffer) as Answer);
}

function release({ number, owner }: { number: number; owner?: Instance }): void {
  if (owner === instance) ask({ free: number });
}

const unused = new FinalizationRegistry(release);

/** An object inside the module, which is freed with this one. */
export class Handle {
  readonly #held: { number: number; owner?: Instance };

  constructor(what: unknown, ...files: Uint8Array[]) {
    this.#held = { number: ask<number>({ create: what }, ...files), owner: instance };
    unused.register(this, this.#held);
  }

  get number(): number {
    if (this.#held.owner !== instance)
      throw new EntropoolError("this pool was lost, with the module's memory");
    return this.#held.number;
  }

  free(): void {
    release(this.#held);
  }
}
