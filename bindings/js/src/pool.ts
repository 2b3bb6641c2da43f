import { ask, Handle, listed, utf8, type Whole, whole } from "./native.js";

export type Method = "standard" | "fewest" | "fast";
/** An integer counts as its decimal text, so `42` is `"42"`. */
export type Seed = string | number | bigint | Uint8Array;
/** Values are BigInts if their range is given as one. */
export type Like<N extends Whole> = N extends bigint ? bigint : number;

export interface Stats {
  digitsRead: number;
  rejections: number;
  retainedStates: bigint;
  inputBits: number;
  outputBits: number;
}

const METHODS: Method[] = ["standard", "fewest", "fast"];
const BATCH = 4096;

function seedBytes(seed: Seed): Uint8Array {
  if (seed instanceof Uint8Array) return seed;
  if (typeof seed === "string" || typeof seed === "bigint" || Number.isSafeInteger(seed)) {
    return utf8(String(seed));
  }
  throw new TypeError("a seed is text, bytes, a safe integer or a BigInt");
}

function bytesOf(name: string, bytes: Uint8Array): Uint8Array {
  if (bytes instanceof Uint8Array) return bytes;
  throw new TypeError(`${name} must be a Uint8Array`);
}

function wholes(name: string, values: ArrayLike<Whole>): Whole[] {
  return listed(name, values).map((value) => whole(`each of ${name}`, value));
}

function table(weights: ArrayLike<Whole>): object {
  const given = listed("weights", weights);
  const hasBigInts = given.some((weight) => typeof weight === "bigint");
  return hasBigInts ? { whole: wholes("weights", given) } : { real: given };
}

function like<N extends Whole>(n: N, values: BigUint64Array): Like<N>[] {
  return (typeof n === "bigint" ? Array.from(values) : Array.from(values, Number)) as Like<N>[];
}

/** Each item's chance in `Pool.proportional`. */
export function proportionalChances(sizes: ArrayLike<Whole>, m: Whole): number[] {
  return ask({ chances: [wholes("sizes", sizes), whole("m", m)] });
}

/** A source of randomness, with what earlier draws have left over. */
export class Pool {
  /** @internal */
  handle: Handle;
  #method: Method = "standard";

  /** On a seed, or with none on the platform's randomness. */
  constructor(seed?: Seed, { stream = 0 }: { stream?: Whole } = {}) {
    this.handle =
      seed === undefined
        ? new Handle("platform")
        : new Handle({ hashed: whole("stream", stream) }, seedBytes(seed));
    if (seed === undefined) this.method = "fast";
  }

  static #on(handle: Handle, method: Method = "standard"): Pool {
    const pool = new Pool("");
    pool.handle.free();
    pool.handle = handle;
    pool.method = method;
    return pool;
  }

  /** On 32 uniform bytes as a key. */
  static fromKey(key: Uint8Array, { stream = 0 }: { stream?: Whole } = {}): Pool {
    return Pool.#on(new Handle({ key: whole("stream", stream) }, bytesOf("key", key)));
  }

  /** On uniform bytes, which can run out. */
  static fromBytes(bytes: Uint8Array): Pool {
    return Pool.#on(new Handle("bytes", bytesOf("bytes", bytes)));
  }

  /** On rolls from 1 to `sides`, which can run out. It uses as few of them as any method could. */
  static fromDice(rolls: string | readonly number[], { sides = 6 }: { sides?: number } = {}): Pool {
    const text = typeof rolls === "string" ? rolls : `${listed("rolls", rolls).join()},`;
    return Pool.#on(new Handle({ dice: [text, whole("sides", sides)] }), "fewest");
  }

  #call(call: unknown): BigUint64Array {
    return ask({ sample: [this.handle.number, call] });
  }

  #indices(call: unknown): number[] {
    return Array.from(this.#call(call), Number);
  }

  get method(): Method {
    return this.#method;
  }

  set method(method: Method) {
    if (!METHODS.includes(method)) throw new RangeError(`a method is one of ${METHODS.join(", ")}`);
    this.#call({ method: METHODS.indexOf(method) });
    this.#method = method;
  }

  setRejectionBits(bits: number): void {
    this.#call({ rejectionBits: bits });
  }

  setPipelining(isOn: boolean): void {
    this.#call({ pipelining: isOn });
  }

  stats(): Stats {
    const stats = ask<Stats>({ sample: [this.handle.number, "stats"] });
    return { ...stats, retainedStates: BigInt(stats.retainedStates) };
  }

  /** `m` of the values below `n`, ascending. */
  subset<N extends Whole>(
    n: N,
    m: Whole,
    { exclude = [] }: { exclude?: ArrayLike<Whole> } = {},
  ): Like<N>[] {
    return like(
      n,
      this.#call({ subset: [whole("n", n), whole("m", m), wholes("exclude", exclude)] }),
    );
  }

  /** Like `subset`, but value by value and in little memory. */
  *cursor<N extends Whole>(n: N, m: Whole): Generator<Like<N>> {
    const cursor = new Handle({ cursor: [whole("n", n), whole("m", m)] });
    for (let left = BigInt(m); left > 0; left -= BigInt(BATCH)) {
      yield* like(n, this.#call({ next: [cursor.number, BATCH] }));
    }
  }

  /** `m` of the values below `n`, in random order. */
  ordered<N extends Whole>(n: N, m: Whole): Like<N>[] {
    return like(n, this.#call({ ordered: [whole("n", n), whole("m", m)] }));
  }

  /** A value below `n`. */
  integer<N extends Whole>(n: N): Like<N> {
    return like(n, this.#call({ uniform: whole("n", n) }))[0];
  }

  integers<N extends Whole>(n: N, count: Whole): Like<N>[] {
    return like(n, this.#call({ fill: [whole("n", n), whole("count", count)] }));
  }

  bernoulli(numerator: Whole, denominator: Whole): boolean {
    const chance = [whole("numerator", numerator), whole("denominator", denominator)];
    return this.#call({ bernoulli: chance })[0] === 1n;
  }

  /** `m` of the items, in their own order unless `ordered`. */
  sample<T>(items: ArrayLike<T>, m: Whole, { ordered = false }: { ordered?: boolean } = {}): T[] {
    const all = listed("items", items);
    return (ordered ? this.ordered(all.length, m) : this.subset(all.length, m)).map(
      (at) => all[at],
    );
  }

  /** Puts the items in a random order, in place. */
  shuffle<T>(items: T[]): void {
    for (const [at, item] of this.sample(items, items.length, { ordered: true }).entries())
      items[at] = item;
  }

  /** `m` items of a stream of any length, or all of a shorter one, in their own order. */
  reservoir<T>(items: Iterable<T>, m: Whole): T[] {
    const reservoir = new Handle({ reservoir: whole("m", m) });
    const [kept, batch]: T[][] = [[], []];
    const offer = (): void => {
      for (const [at, slot] of this.#call({ offer: [reservoir.number, batch.length] }).entries()) {
        if (slot < m) kept[Number(slot)] = batch[at];
      }
      batch.length = 0;
    };
    for (const item of items) if (batch.push(item) === BATCH) offer();
    offer();
    return this.#indices({ kept: reservoir.number }).map((slot) => kept[slot]);
  }

  /** The group of each place, from 0, for groups of these sizes. */
  partition(sizes: ArrayLike<Whole>): number[] {
    return this.#indices({ partition: wholes("sizes", sizes) });
  }

  /** How many of `m` uniform picks fall into each group. */
  counts<N extends Whole>(sizes: ArrayLike<Whole>, m: N): Like<N>[] {
    return like(m, this.#call({ counts: [wholes("sizes", sizes), whole("m", m)] }));
  }

  /** A double counts as the exact fraction that it is. */
  weightedIndex(weights: ArrayLike<Whole>): number {
    return this.#indices({ weightedIndex: table(weights) })[0];
  }

  /** `m` distinct indices, each drawn by weight from those that are left. */
  weightedSample(weights: ArrayLike<Whole>, m: Whole): number[] {
    return this.#indices({ weightedSample: [table(weights), whole("m", m)] });
  }

  /** How often each item is hit by `m` points at a fixed interval, from a random start. */
  systematic<N extends Whole>(sizes: ArrayLike<Whole>, m: N): Like<N>[] {
    return like(m, this.#call({ systematic: [wholes("sizes", sizes), whole("m", m)] }));
  }

  /** `m` distinct indices, ascending, each with a chance in proportion to its size. */
  proportional(sizes: ArrayLike<Whole>, m: Whole): number[] {
    return this.#indices({ proportional: [wholes("sizes", sizes), whole("m", m)] });
  }
}
