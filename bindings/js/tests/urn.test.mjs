// Runs beside the installed tarball, like package.test.mjs.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { EntropoolError, Pool, Urn } from "entropool";

test("the urns' vectors", () => {
  const text = readFileSync(join(process.env.ENTROPOOL_ROOT, "tests/urns.tsv"), "utf8");
  const rows = text.match(/^(whole|real)\t.*/gm).map((line) => line.split("\t"));
  for (const [kind, list, n, steps, batch, method, source, ...expected] of rows) {
    const Kind = kind === "real" ? Float64Array : BigUint64Array;
    const cycle = new Kind(BigUint64Array.from(list.split(","), BigInt).buffer);
    let turn = 0;
    const next = (length) => Kind.from({ length }, () => cycle[turn++ % cycle.length]);
    const pool = source.startsWith("0x")
      ? Pool.fromBytes(Buffer.from(source.slice(2), "hex"))
      : Pool.fromKey(Uint8Array.from(Array(32).keys()), { stream: BigInt(source) });
    pool.method = method;
    const urn = new Urn(next(n));
    let hash = 0xcbf29ce484222325n;
    for (let step = 0; step < steps; step++) {
      urn.push(next(1)[0]);
      const picks = batch > 0 ? urn.drawMany(pool, Number(batch)) : [urn.draw(pool)];
      urn.setMany(picks, next(picks.length));
      for (const pick of picks) hash = BigInt.asUintN(64, (hash ^ BigInt(pick)) * 0x100000001b3n);
    }
    const { digitsRead, rejections, retainedStates } = pool.stats();
    const [total] = new BigUint64Array(Float64Array.of(Number(urn.total)).buffer);
    const found = [digitsRead, rejections, retainedStates, hash.toString(16).padStart(16, "0")];
    assert.deepEqual([...found, total].map(String), expected.toSpliced(4, 1), source);
  }
});

test("an urn rounds nothing, and a refusal changes nothing", () => {
  const [whole, real] = [new Urn([2n ** 63n, 1n]), new Urn([0.5, 1])];
  whole.set(1, 7);
  real.set(1, 3n);
  for (const [call, kind, cause] of [
    [() => whole.push(0.5), RangeError, /index 2 \(0.5\) must be whole/],
    [() => whole.set(1, 2 ** 53), RangeError, /a BigInt from 2\^53 on/],
    [() => whole.push(2n ** 63n), EntropoolError, /pass 2\^64 - 1/],
    [() => whole.set(0, -1n), RangeError, /index 0/],
    [() => real.set(0, 2n ** 53n + 1n), EntropoolError, /no double holds/],
    [() => real.setMany([0, 1], [9, -1]), EntropoolError, /index 1 is negative/],
    [() => real.setMany([1, 0], [9, Number.NaN]), RangeError, /index 0 is NaN/],
    [() => real.setMany([0, 1], [9]), EntropoolError, /2 indices and 1 weights/],
    [() => real.set(2 ** 32, 1), EntropoolError, /the index 4294967296 is not below/],
    [() => real.get(2 ** 32), EntropoolError, /the index 4294967296 is not below/],
    [() => real.set(-1, 1), RangeError, /an index/],
    [() => real.set(0, "2"), TypeError, /must be a number/],
    [() => real.draw(), TypeError, /from a Pool/],
    [() => new Urn(3), TypeError, /must be an array/],
    [() => new Urn().draw(new Pool(1)), EntropoolError, /no weight is above zero/],
  ]) {
    assert.throws(call, (error) => error instanceof kind && cause.test(error.message), `${cause}`);
  }
  assert.deepEqual([whole.length, whole.get(1), whole.total], [2, 7n, 2n ** 63n + 7n]);
  assert.deepEqual([real.length, real.get(0), real.total], [2, 0.5, 3.5]);
  real.free();
  assert.throws(() => real.total, /freed/);
});
