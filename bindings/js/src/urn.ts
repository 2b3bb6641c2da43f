import { ask, Handle, listed, type Whole, whole } from "./native.js";
import { type Like, Pool } from "./pool.js";

function real(index: Whole, weight: Whole): number {
  if (typeof weight !== "number") {
    throw new TypeError(`the weight at index ${index} must be a number or a BigInt`);
  }
  if (!Number.isFinite(weight)) throw new RangeError(`the weight at index ${index} is ${weight}`);
  return weight;
}

/** The weights for these indices, as whole numbers if `isWhole`. */
function given(weights: Whole[], isWhole: boolean, indexOf: (at: number) => Whole): object {
  return isWhole
    ? { whole: weights.map((weight, at) => whole(`the weight at index ${indexOf(at)}`, weight)) }
    : { real: weights.map((weight, at) => real(indexOf(at), weight)) };
}

function hasBigInts(weights: ArrayLike<Whole>): boolean {
  if (weights instanceof BigUint64Array || weights instanceof BigInt64Array) return true;
  return Array.isArray(weights) && weights.some((weight) => typeof weight === "bigint");
}

/**
 * Weights that may change between draws. Each index gets exactly its share.
 *
 * An urn that is made of BigInts holds whole numbers, and any other holds doubles. It refuses a
 * weight that it would have to round, and a call that throws changes no weight.
 */
export class Urn<W extends Whole = number> {
  readonly #handle: Handle;
  readonly #isWhole: boolean;
  #length: number;

  constructor(weights: ArrayLike<W> = []) {
    const all = listed("weights", weights);
    this.#isWhole = hasBigInts(weights);
    this.#handle = new Handle({ urn: given(all, this.#isWhole, (at) => at) });
    this.#length = all.length;
  }

  #call(call: unknown): BigUint64Array {
    return ask({ urn: [this.#handle.number, call] });
  }

  #weight(call: unknown): Like<W> {
    const bits = this.#call(call);
    return (this.#isWhole ? bits : new Float64Array(bits.buffer))[0] as Like<W>;
  }

  #draw(pool: Pool, count: Whole | null): number[] {
    if (!(pool instanceof Pool)) throw new TypeError("an urn draws from a Pool");
    return Array.from(this.#call({ draw: [pool.handle.number, count] }), Number);
  }

  get length(): number {
    return this.#length;
  }

  /** The sum. For doubles it is the one nearest to the exact sum, which may be infinite. */
  get total(): Like<W> {
    return this.#weight("total");
  }

  get(index: Whole): Like<W> {
    return this.#weight({ get: whole("the index", index) });
  }

  set(index: Whole, weight: Whole): void {
    this.setMany([index], [weight]);
  }

  /** An index that comes twice keeps its last weight. */
  setMany(indices: ArrayLike<Whole>, weights: ArrayLike<Whole>): void {
    const places = listed("indices", indices).map((index) => whole("an index", index));
    const all = listed("weights", weights);
    const isWhole = this.#isWhole || hasBigInts(weights);
    this.#call({ set: [places, given(all, isWhole, (at) => places[at])] });
  }

  /** Adds a weight at the end. */
  push(weight: Whole): void {
    const one =
      this.#isWhole || typeof weight === "bigint"
        ? { whole: whole(`the weight at index ${this.#length}`, weight) }
        : { real: real(this.#length, weight) };
    this.#call({ push: one });
    this.#length++;
  }

  /** An index with probability proportional to its weight. It stays in the urn. */
  draw(pool: Pool): number {
    return this.#draw(pool, null)[0];
  }

  /** `count` independent draws. */
  drawMany(pool: Pool, count: Whole): number[] {
    return this.#draw(pool, whole("count", count));
  }

  /** Frees the urn's memory now, and not when the garbage collector comes. */
  free(): void {
    this.#handle.free();
  }
}
