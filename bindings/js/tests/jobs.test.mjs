// Outcomes, problems and options as data. It runs beside the installed tarball too.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as entropool from "entropool";

const { CheckedDraw, InstantDraw, EntropoolError } = entropool;
const list = {
  name: "people.csv",
  content: "first,last,tickets\nZoë,Ash,2\nIvo,Elm,1\nUma,Fir,3\n",
};
const announce = (rules, from = list) =>
  entropool.commit(from, { title: "T", reading: { header: true }, rules, seedFrom: "dice" });

function failure(work) {
  try {
    work();
  } catch (error) {
    assert.ok(error instanceof EntropoolError, error);
    return error;
  }
  assert.fail("it was not refused");
}

test("a row that shows nothing is no record, as in a file", () => {
  for (const blank of ["\u200b", "\u001a", "\ufeff", "\u0085", " ", null, Number.NaN]) {
    const rows = [{ name: "Ash" }, { name: blank }, { name: "Elm" }, {}];
    const kinds = [];
    const onWarningDetails = ({ kind }) => kinds.push(kind);
    assert.deepEqual(entropool.sample(rows, { fraction: 1, onWarningDetails }), [rows[0], rows[2]]);
    assert.deepEqual(kinds, ["blank-lines"]);
    assert.equal(entropool.preview(`Ash\n${blank || ""}\nElm\n`).records, 2);
  }
  assert.equal(failure(() => entropool.sample([{}], { n: 1 })).kind, "too-few");
});

test("a column that no rule reads may hold anything", () => {
  const row = { name: "Ash", half: "\ud800" };
  row.self = row;
  assert.equal(entropool.sample([row], { n: 1, by: "name" })[0].self, row);
  assert.throws(() => entropool.sample([row], { n: 1, by: "half" }), /half a character/);
});

test("a problem has a kind, a place, and remedies that can be applied", () => {
  const { kind, place, remedies } = failure(() => entropool.preview(list));
  assert.deepEqual([kind, place.role, place.line], ["unclear-header", "list", 1]);
  const counts = remedies.map(
    ({ option, value }) => entropool.preview(list, { [option]: value }).records,
  );
  assert.deepEqual(counts, [3, 4]);
  const bad = failure(() => entropool.sample([{ w: 1 }, { w: "x" }], { n: 1, weight: "w" }));
  assert.deepEqual([bad.kind, bad.place.row], ["not-a-number", 1]);
  const twice = entropool.preview("Ash\nElm\nAsh\n");
  assert.equal(twice.details.duplicates[0].kind, "duplicates");
});

test("options keep their names in messages, and are never guessed at", () => {
  const wording = { n: "WINNERS", percent: "SHARE" };
  const message = (rules) => failure(() => entropool.drawNow("a\n", { rules, wording })).message;
  assert.match(message({ n: 1, each: 1 }), /^WINNERS does not go with each/);
  assert.match(message({ fraction: 0.5, each: 1 }), /^SHARE does not go with each/);
  for (const rules of [
    { n: 1, fraction: 1 },
    { n: 1.5 },
    { n: "1" },
    { n: 1, ordered: "no" },
    { n: 1, exclude: "a" },
  ])
    failure(() => entropool.sample([{ a: 1 }, { a: 2 }], rules));
});

test("a plan is checked before its round", () => {
  const { plan, digest } = announce({ n: 1, weight: "tickets" });
  const seen = entropool.inspect(plan, list, { planDigest: digest, find: "zoë ash" });
  assert.deepEqual([seen.digest, seen.isDigestChecked], [digest, true]);
  assert.deepEqual([seen.found.matches[0].fate, seen.found.matches[0].weight], ["takes-part", "2"]);
  assert.equal(failure(() => entropool.inspect(plan, `${list.content}A,B,1\n`)).kind, "wrong-list");
  assert.deepEqual([plan, list.content].map(entropool.identify), ["plan", "list"]);
});

test("a checked draw is read and searched without being checked again", () => {
  const { plan } = announce({ n: 1, reserves: 1 });
  const { result, entries } = entropool.draw(plan, list, { seed: "7" });
  let readings = 0;
  const checked = CheckedDraw.verify(result, list, { onProgress: () => readings++ });
  assert.ok(readings > 0);
  assert.deepEqual(checked.entries({ from: 1, count: 5 }), entries.slice(1));
  assert.equal(entries[0].cells.join(), entries[0].text);
  assert.equal(checked.find(entries[1].cells[1]).matches[0].picks[0].place, "reserve 1");
  assert.deepEqual(checked.find("zoe").near[0].cells, ["Zoë", "Ash", "2"]);
  assert.deepEqual(
    checked
      .records()
      .map(({ fate }) => fate)
      .sort(),
    ["not-picked", "picked", "picked"],
  );
  checked.free();
  assert.throws(() => checked.find("Ash"), /freed/);
});

test("a sealed draw has names only with its receipts", () => {
  const sealed = entropool.seal(list, { id: "last", exclude: ["Fir"], excludeBy: "last" });
  const { plan } = announce({ groups: 2 }, { name: "sealed.csv", content: sealed.list });
  const drawn = CheckedDraw.draw(plan, sealed.list, { seed: "7", receipts: sealed.receipts });
  assert.deepEqual(
    drawn
      .entries()
      .map((entry) => entry.private.cells[1])
      .sort(),
    ["Ash", "Elm"],
  );
  const text = (options) => new TextDecoder().decode(drawn.table(options));
  assert.match(text({ private: true }), /Ash/);
  assert.doesNotMatch(text() + drawn.result(), /Ash/);
});

test("no table holds a formula", () => {
  const options = { rules: { n: 1 }, seed: 1 };
  assert.equal(entropool.drawNow("=1+1\n", options).table.text, "'=1+1\n");
  const book = InstantDraw.of("=1+1\n", options).table({ workbook: true });
  assert.deepEqual(entropool.preview(book, { header: false }).cells, [["=1+1"]]);
});

test("under one key, people keep their codes when the list changes", () => {
  const [key, other] = [1, 2].map((byte) => new Uint8Array(32).fill(byte));
  const codes = (names, key) => {
    const { receipts } = entropool.seal(names, { id: 1, key });
    return receipts.match(/\w{4}(-\w{4}){3}/g);
  };
  const [ash, elm] = codes("Ash\nElm\n", key);
  const later = codes("Fir\nELM\nAsh\n", key);
  assert.deepEqual(later.slice(1), [elm, ash]);
  assert.equal(new Set([...later, ...codes("Ash\nElm\n", other)]).size, 5);
  assert.throws(() => codes("Ash\n", key.slice(1)), TypeError);
  // Saved work holds only the key, so its codes can never change.
  assert.deepEqual(codes("Ash\n", new Uint8Array(32).fill(7)), ["P7HV-NCGC-7Q9Z-X761"]);
});
