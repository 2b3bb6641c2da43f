// Runs beside the installed tarball. ENTROPOOL_ROOT is the checkout, which has the vectors.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as entropool from "entropool";

const { Pool, EntropoolError } = entropool;
const path = (name) => join(process.env.ENTROPOOL_ROOT, name);
const read = (name) => readFileSync(path(name), "utf8");
const rowsOf = (name, mark = "\t") =>
  read(name)
    .trimEnd()
    .split("\n")
    .filter((line) => !/^(#|op\t)/.test(line))
    .map((line) => line.split(mark));
const reals = (bits) => new Float64Array(BigUint64Array.from(bits).buffer);

const CALLS = {
  subset: (pool, n, m) => pool.subset(n, m),
  ordered: (pool, n, m) => pool.ordered(n, m),
  uniform: (pool, n) => [pool.integer(n)],
  fill: (pool, n, count) => pool.integers(n, count),
  bernoulli: (pool, a, c) => [pool.bernoulli(a, c)],
  partition: (pool, ...sizes) => pool.partition(sizes),
  reservoir: (pool, n, m) => pool.reservoir(Array(Number(n)).keys(), m),
  excluding: (pool, n, m, ...exclude) => pool.subset(n, m, { exclude }),
  cursor: (pool, n, m) => pool.cursor(n, m),
  counts: (pool, m, ...sizes) => pool.counts(sizes, m),
  weighted_index: (pool, ...weights) => [pool.weightedIndex(weights)],
  weighted_sample: (pool, m, ...weights) => pool.weightedSample(weights, m),
  real_index: (pool, ...bits) => [pool.weightedIndex(reals(bits))],
  real_sample: (pool, m, ...bits) => pool.weightedSample(reals(bits), m),
  systematic: (pool, m, ...sizes) => pool.systematic(sizes, m),
  proportional: (pool, m, ...sizes) => pool.proportional(sizes, m),
};

test("the samplers' vectors", () => {
  const rows = [...rowsOf("tests/vectors.tsv"), ...rowsOf("tests/methods.tsv")];
  assert.deepEqual(new Set(rows.map((row) => row[0])), new Set(Object.keys(CALLS)));
  for (const row of rows) {
    const [op, args, calls, ...settings] = row.slice(0, -6);
    const [stream, ...expected] = row.slice(-6, -1);
    const pool = Pool.fromKey(Uint8Array.from(Array(32).keys()), { stream: BigInt(stream) });
    if (settings.length === 1) {
      pool.method = settings[0];
    } else {
      pool.setRejectionBits(Number(settings[0]));
      pool.setPipelining(settings[1] === "1");
    }
    let hash = 0xcbf29ce484222325n;
    for (let call = 0; call < calls; call++) {
      for (const value of CALLS[op](pool, ...args.split(",").map(BigInt))) {
        hash = BigInt.asUintN(64, (hash ^ BigInt(value)) * 0x100000001b3n);
      }
    }
    const { digitsRead, rejections, retainedStates } = pool.stats();
    const found = [digitsRead, rejections, retainedStates, hash.toString(16).padStart(16, "0")];
    assert.deepEqual(found.map(String), expected, row.join(" "));
  }
});

function options(line) {
  const found = { seed: 7, onWarning() {} };
  for (const option of line.replace(" -n ", " --n ").split(" --").slice(1)) {
    const [name, text = ""] = option.split(" ");
    const parts = text.split(",");
    const special = {
      by: () => [...(found.by ?? []), text],
      shares: () => parts.map(Number),
      lengths: () => parts.map(Number),
      strata: () => parts,
      arms: () => parts.map((arm) => arm.split("=")),
      priority: () => ({ column: "tier", order: text.split("=")[1].split(",") }),
      where: () => [...(found.where ?? []), text.split(/(!?=)/)],
      quotas: () =>
        rowsOf(`cli/tests/inputs/${text}`, ",")
          .slice(1)
          .map(([key, places]) => [key, places.endsWith("%") ? places : Number(places)]),
    };
    const key = name.replace(/-(.)/, (_, letter) => letter.toUpperCase());
    if (text.endsWith("%")) found.fraction = Number.parseFloat(text) / 100;
    else found[key] = special[name]?.() ?? (Number(text) || text || true);
  }
  return found;
}

function checkDesigns(file, list) {
  const [names, ...cells] = rowsOf(`cli/tests/inputs/${list}`, ",");
  const rows = cells.map((row) =>
    Object.fromEntries(names.map((name, at) => [name, Number(row[at]) || row[at]])),
  );
  const calls = {
    sample: (rules) => entropool.sample(rows, rules).map((row) => row.id ?? row.child.slice(1)),
    assign: (rules) => entropool.assign(rows, rules).map((row) => row.group),
    blocks: (rules) => entropool.blocks(rules).map((place) => "AB".indexOf(place.arm) + 1),
  };
  for (const [name, call] of Object.entries(calls)) {
    const vectors = rowsOf(file).filter(([line]) => line.startsWith(name));
    assert.ok(vectors.length > 0);
    for (const [line, expected] of vectors)
      assert.equal(call(options(line)).join(" "), expected, line);
  }
}

test("the designs' vectors", () => checkDesigns("tests/draws.tsv", "entrants.csv"));
test("the vectors of pairs, families, conditions and growing trials", () =>
  checkDesigns("tests/groups.tsv", "families.csv"));

test("sources", () => {
  assert.deepEqual(new Pool("42").subset(49, 6), [7, 18, 20, 23, 39, 43]);
  assert.deepEqual(Pool.fromDice("3141526535").subset(49, 6), [5, 7, 8, 26, 44, 45]);
  assert.notEqual(new Pool().integer(2n ** 64n - 1n), new Pool().integer(2n ** 64n - 1n));
  assert.throws(() => Pool.fromBytes(new Uint8Array(1)).subset(49, 6), /ended/);
  assert.throws(() => Pool.fromDice([11]), /not a roll/);
});

test("nothing is rounded or ignored", () => {
  const pool = new Pool(1);
  for (const n of [2 ** 53, 1.5, -1, Number.NaN, 2n ** 64n])
    assert.throws(() => pool.subset(n, 1), RangeError);
  for (const seed of [0.5, null, {}]) assert.throws(() => new Pool(seed), TypeError);
  assert.throws(() => pool.weightedIndex(new Map([[1, 2]])), TypeError);
  assert.throws(() => pool.subset(2n ** 40n, 2 ** 31), EntropoolError);
  assert.throws(() => entropool.sample([{ a: 1 }], { n: 1, strata: "a" }), /unknown field/);
  assert.equal(typeof pool.integer(5n), "bigint");
  const [row] = entropool.assign([{ group: "mine" }], { shares: [1] });
  assert.deepEqual(Object.values(row), ["mine", 1]);
});

test("a seed of 0 digits is any seed", () => {
  const list = { name: "names.txt", content: "ash\nelm\nfir\n" };
  const options = { title: "T", rules: { n: 1 }, seedFrom: "dice" };
  const { digest } = entropool.commit(list, { ...options, seedDigits: 0 });
  assert.equal(digest, entropool.commit(list, options).digest);
});

test("public draws", () => {
  const list = { name: "entrants.csv", content: read("cli/tests/inputs/entrants.csv") };
  const rules = { n: 3, oncePer: "family", weight: "tickets" };
  const { plan, digest } = entropool.commit(list, {
    title: "Fixture: tickets",
    reading: { header: true },
    rules,
    drandRound: 123,
    allowPast: true,
  });
  assert.equal(plan, read("cli/tests/fixtures/2-tickets-plan.json"));
  const { result } = entropool.draw(plan, list, {
    beacon: read("cli/tests/fixtures/quicknet-123.json"),
  });
  assert.equal(result, read("cli/tests/fixtures/2-tickets-result.json"));
  assert.ok(entropool.verify(result, list, { planDigest: digest }).isDigestChecked);
  assert.throws(
    () => entropool.verify(result.replace('"rank": 1', '"rank": 2'), list),
    EntropoolError,
  );
  for (const name of readdirSync(path("cli/tests/fixtures")).filter((name) =>
    name.endsWith("result.json"),
  )) {
    const lists = { 1: "fixtures/towns.txt", 2: "inputs/entrants.csv", 3: "inputs/families.csv" };
    const itsList = read(`cli/tests/${lists[name[0]]}`);
    assert.ok(entropool.verify(read(`cli/tests/fixtures/${name}`), itsList).rehearsal);
  }
});
