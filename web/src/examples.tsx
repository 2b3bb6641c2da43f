// A job of each kind to try, with entries that are plainly made up.
import { Fragment, type JSX } from "preact";
import * as check from "./check/state.js";
import type { Values } from "./form/fields.js";
import type { Contents } from "./form/form.js";
import * as now from "./now/state.js";
import { go } from "./route.js";
import { begin } from "./run/saved.js";
import { Button } from "./ui/controls.js";
import { work } from "./work/client.js";

const ANIMALS = ["Badger", "Otter", "Heron", "Lynx", "Puffin", "Newt", "Marten", "Wren"];
const COLOURS = ["Purple", "Spotted", "Sleepy"];

function table(name: string, headings: string, row: (at: number, animal: string) => unknown[]) {
  const rows = Array.from({ length: 24 }, (_, at) =>
    row(at, `${COLOURS[at % 3]} ${ANIMALS[Math.floor(at / 3)]}`).join(),
  );
  return { name: `example-${name}.csv`, content: `${[headings, ...rows].join("\n")}\n` };
}

function example(job: string, list: ReturnType<typeof table>, values: Values): Contents {
  return { job, list, reading: { header: "true" }, values };
}

const DICE = {
  isHidden: "no",
  source: "seed",
  seedFrom: "six dice, rolled at the example meeting",
  seedDigits: "6",
};
const RAFFLE = table("raffle", "Name,Tickets", (at, animal) => [animal, 1 + (at % 5)]);
const PRIZES = ["A trip to the moon", "A golden acorn", "A jar of fog"];
const PUPILS = table("pupils", "Name,Family,Grade,Priority", (at, animal) => [
  animal,
  at < 9 ? ANIMALS[Math.floor(at / 3)] : "",
  1 + (at % 2),
  at < 6 ? "sibling" : "other",
]);
const RUNNERS = table("runners", "Name,Pair,Tickets", (at, animal) => [
  animal,
  at < 8 ? `Pair ${1 + Math.floor(at / 2)}` : "",
  1 + (Math.floor(at / 2) % 3),
]);
const CLASS = table("class", "Name,Level", (at, animal) => [
  animal,
  at % 4 === 0 ? "strong" : "learning",
]);
const LEDGER = table("ledger", "Invoice,Supplier,Amount", (at, animal) => [
  `INV-${101 + at}`,
  `${animal} Ltd`,
  `${40 + ((at * 317) % 900)}.50`,
]);

const PUBLIC: Record<string, Contents> = {
  "a raffle": example("raffle", RAFFLE, {
    ...DICE,
    title: "Example raffle",
    prizes: PRIZES.join("\n"),
    reserves: "2",
    weight: "Tickets",
  }),
  "school places": example("school", PUPILS, {
    ...DICE,
    title: "Example school places",
    by: ["Grade"],
    quotas: { '["1"]': "6", '["2"]': "5" },
    priority: "Priority",
    order: ["sibling", "other"],
    cluster: "Family",
    ifFull: "split",
  }),
  "a race": example("race", RUNNERS, {
    ...DICE,
    title: "Example race",
    n: "10",
    weight: "Tickets",
    cluster: "Pair",
  }),
};
const AT_ONCE: Record<string, Contents> = {
  "picking names": example("pick", CLASS, { n: "3" }),
  "class teams": example("teams", CLASS, { groups: "4", by: ["Level"] }),
  "an audit": example("audit", LEDGER, { n: "5", proportionalTo: "Amount" }),
};

function tryNow(contents: Contents): void {
  const list = now.form.list.value;
  if (
    list &&
    !list.name.startsWith("example-") &&
    !confirm("Put the example in place of your list?")
  )
    return;
  if (!now.dropResult()) return;
  now.form.load(contents);
  go("now");
}

async function tryChecking(): Promise<void> {
  const rules = { n: 3, reserves: 2, weight: "Tickets" };
  const { plan } = await work("tryPlan", RAFFLE, {
    title: "Example raffle",
    rules,
    prizes: PRIZES,
    seedFrom: DICE.seedFrom,
    seedDigits: 6,
  });
  const { id } = await work("draw", "check", plan, [RAFFLE], { seed: "314152" });
  const result = await work("result", id);
  check.clear();
  check.files.value = [
    { name: "the example", content: result, role: "result" },
    { ...RAFFLE, role: "list" },
  ];
  go("check");
}

export function Examples({ task }: { task?: "run" | "now" }): JSX.Element {
  const all: [string, () => unknown][] = [];
  if (task !== "now")
    for (const [name, own] of Object.entries(PUBLIC)) all.push([name, () => begin(own)]);
  if (task !== "run")
    for (const [name, own] of Object.entries(AT_ONCE)) all.push([name, () => tryNow(own)]);
  if (!task) all.push(["checking a result", tryChecking]);
  return (
    <div class="hint examples">
      Try an example:
      {all.map(([name, start]) => (
        <Fragment key={name}>
          {" "}
          <Button look="link" onClick={start}>
            {name}
          </Button>
        </Fragment>
      ))}
    </div>
  );
}
