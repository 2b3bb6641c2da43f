// The jobs, and the field of each rule in their words.
import type { Choices } from "../ui/controls.js";

export type Value = string | boolean | string[] | string[][] | Record<string, string>;
export type Values = Record<string, Value | undefined>;

export interface Job {
  name: string;
  /** What it asks at once. The other fields stand under "More rules". */
  asks: string[];
  labels?: Record<string, string>;
  defaults?: Values;
  makesGroups?: boolean;
}

const SECTIONS = ["by", "split", "n", "each", "quotas"];
const PARTIES = ["cluster", "countRecords", "ifFull", "mixedTiers"];
const PLACES = { n: "Number of places", reserves: "Length of the waiting list" };

export const JOBS: Record<string, Job> = {
  raffle: { name: "A raffle", asks: ["prizes", "n", "reserves", "weight", "oncePer"] },
  school: {
    name: "School places",
    asks: [...SECTIONS, "priority", ...PARTIES, "reserves"],
    labels: { ...PLACES, by: "Separate places for each", cluster: "Keep families together by" },
    defaults: { reserves: "all", countRecords: true, split: "quotas" },
  },
  race: {
    name: "Places in a race",
    asks: ["n", "weight", ...PARTIES, "reserves"],
    labels: { ...PLACES, cluster: "Keep pairs together by" },
    defaults: { reserves: "all", countRecords: true },
  },
  pick: {
    name: "Pick names",
    asks: ["n", "weight"],
    labels: { n: "How many to pick" },
    defaults: { n: "1", ordered: true },
  },
  teams: {
    name: "Teams or groups",
    asks: ["shape", "groups", "groupSize", "shares", "sizes", "names", "by", "cluster"],
    labels: { by: "Mix evenly by", countRecords: "Sizes count people, not parties" },
    defaults: { shape: "groups", countRecords: true },
    makesGroups: true,
  },
  audit: {
    name: "An audit sample",
    asks: [...SECTIONS, "proportionalTo", "credits", "systematic", "chances"],
    labels: { n: "Number of items", by: "Sample separately for each" },
  },
};

export interface Field {
  /** That of its option in the package, unless it only chooses between other fields. */
  key: string;
  label: string;
  hint?: string;
  /** How it is shown and read. A list of choices is a menu. */
  type: "count" | "size" | "lines" | "counts" | "column" | "tick" | "own" | Choices;
  only?: "sample" | "groups";
  task?: "run" | "now";
  /** It is neither shown nor used otherwise. */
  when?: (values: Values) => unknown;
}

const hasSections = ({ by }: Values): boolean => ((by ?? []) as string[]).length > 0;
const splitIs = (way: string) => (values: Values) =>
  (hasSections(values) ? (values.split ?? "") : "") === way;
const shapeIs = (shape: string) => (values: Values) => values.shape === shape;
const hasAmounts = ({ weight, proportionalTo }: Values): unknown => weight || proportionalTo;
const hasQueue = ({ cluster, countRecords }: Values): unknown => cluster && countRecords;
const hasExclusions = ({ exclude, earlier }: Values): unknown =>
  exclude || ((earlier ?? []) as string[][]).length > 0;

export const FIELDS: Field[] = [
  {
    key: "shape",
    label: "Size of the groups",
    only: "groups",
    type: [
      ["groups", "So many groups, of equal size"],
      ["groupSize", "Groups of at most so many"],
      ["sizes", "I will give each size"],
      ["shares", "I will give each share"],
    ],
  },
  {
    key: "groups",
    label: "Number of groups",
    only: "groups",
    type: "count",
    when: shapeIs("groups"),
  },
  {
    key: "groupSize",
    label: "Most people in a group",
    only: "groups",
    type: "count",
    when: shapeIs("groupSize"),
  },
  {
    key: "sizes",
    label: "Size of each group",
    hint: "One on each line.",
    only: "groups",
    type: "counts",
    when: shapeIs("sizes"),
  },
  {
    key: "shares",
    label: "Share of each group",
    hint: "One on each line, such as 70 and 30.",
    only: "groups",
    type: "lines",
    when: shapeIs("shares"),
  },
  {
    key: "names",
    label: "Names of the groups",
    hint: "Optional. One on each line.",
    only: "groups",
    type: "lines",
  },
  {
    key: "prizes",
    label: "Prizes",
    hint: "Optional. One on each line, the best first. Each gets one winner.",
    only: "sample",
    task: "run",
    type: "lines",
  },
  { key: "by", label: "Draw separately for each", type: "own" },
  {
    key: "split",
    label: "How the places are shared",
    only: "sample",
    when: hasSections,
    type: [
      ["", "In proportion to the entries"],
      ["each", "The same number for each"],
      ["quotas", "I will give a number for each"],
    ],
  },
  {
    key: "n",
    label: "Number of winners",
    hint: "A number, or a share such as 10%.",
    only: "sample",
    type: "size",
    when: (values) => splitIs("")(values) && !(String(values.prizes ?? "").trim() && !values.n),
  },
  { key: "each", label: "Places for each", only: "sample", type: "count", when: splitIs("each") },
  { key: "quotas", label: "Places", only: "sample", type: "own", when: splitIs("quotas") },
  {
    key: "reserves",
    label: "Number of reserves",
    hint: "They step in for anyone who drops out. A number, or the word all.",
    only: "sample",
    type: "size",
  },
  {
    key: "weight",
    label: "Tickets",
    hint: "A column with each entry's number of tickets.",
    only: "sample",
    type: "column",
  },
  {
    key: "oncePer",
    label: "One win at most for each",
    hint: "If a person has several rows: the column that says who they are.",
    only: "sample",
    type: "column",
  },
  {
    key: "priority",
    label: "Priority by",
    hint: "A column that says who gets places first.",
    only: "sample",
    type: "own",
  },
  {
    key: "cluster",
    label: "Keep together by",
    hint: "Entries with the same value there are a party. An empty cell means alone.",
    type: "column",
  },
  {
    key: "countRecords",
    label: "Places count people, not parties",
    type: "tick",
    when: ({ cluster, shape }) => cluster && shape !== "sizes",
  },
  {
    key: "ifFull",
    label: "If a party does not fit",
    only: "sample",
    when: hasQueue,
    type: [
      ["", "All of them wait"],
      ["admit", "Add places, so all get in"],
      ["split", "Some get in, the rest wait"],
    ],
  },
  {
    key: "mixedTiers",
    label: "If a party's priorities differ",
    only: "sample",
    when: (values) => hasQueue(values) && values.priority,
    type: [
      ["", "Ask me"],
      ["best", "All get the best of them"],
      ["worst", "All get the worst of them"],
    ],
  },
  { key: "where", label: "Who is eligible", type: "own" },
  {
    key: "exclude",
    label: "Leave out",
    hint: "Names, addresses or tickets, one on each line.",
    type: "lines",
  },
  { key: "earlier", label: "Leave out earlier winners", task: "run", type: "own" },
  { key: "excludeBy", label: "Look for those in", type: "column", when: hasExclusions },
  {
    key: "ignoreUnmatched",
    label: "Some of those may not be on the list",
    type: "tick",
    when: hasExclusions,
  },
  { key: "unique", label: "Refuse anyone who is twice in", task: "run", type: "column" },
  {
    key: "allowDuplicates",
    label: "Each row counts, so one person can be drawn twice",
    task: "run",
    type: "tick",
  },
  {
    key: "proportionalTo",
    label: "Chances in proportion to",
    hint: "A column of amounts. Large items are picked more often.",
    only: "sample",
    type: "column",
  },
  {
    key: "credits",
    label: "Negative amounts",
    only: "sample",
    when: hasAmounts,
    type: [
      ["", "Ask me"],
      ["skip", "Leave them out"],
      ["absolute", "Count them by their size"],
    ],
  },
  {
    key: "empty",
    label: "Empty amounts",
    only: "sample",
    when: hasAmounts,
    type: [
      ["", "Ask me"],
      ["skip", "Leave them out"],
    ],
  },
  {
    key: "decimal",
    label: "Decimal mark",
    only: "sample",
    when: (values) => hasAmounts(values) || values.priority || values.priorChance,
    type: [
      ["", "Ask me"],
      ["point", "A point, as in 2.5"],
      ["comma", "A comma, as in 2,5"],
    ],
  },
  {
    key: "systematic",
    label: "Pick at a fixed interval, from a random start",
    only: "sample",
    type: "tick",
  },
  {
    key: "ordered",
    label: "Rank the picks",
    only: "sample",
    task: "now",
    type: "tick",
    when: ({ systematic, proportionalTo }) => !systematic && !proportionalTo,
  },
  {
    key: "replace",
    label: "Put each pick back, so it can come again",
    only: "sample",
    type: "tick",
  },
  { key: "atMost", label: "Take everyone if there are too few", only: "sample", type: "tick" },
  { key: "chances", label: "Give each pick's chance", only: "sample", type: "tick" },
  {
    key: "priorChance",
    label: "Chance from an earlier stage",
    only: "sample",
    type: "column",
    when: ({ chances }) => chances,
  },
  { key: "keepCase", label: "Capital letters make a difference", type: "tick" },
];

/** How a list is read. Each key is an option of the package, but for `format`, which chooses one. */
export const READING: Field[] = [
  {
    key: "header",
    label: "The first row",
    type: [
      ["", "Ask me"],
      ["true", "Holds the headings"],
      ["false", "Is an entry"],
    ],
  },
  { key: "sheet", label: "Sheet", hint: "Of a workbook: its name or its number.", type: "size" },
  { key: "skip", label: "Rows to leave out at the top", type: "count" },
  { key: "skipLast", label: "Rows to leave out at the end", type: "count" },
  {
    key: "format",
    label: "Form of the list",
    type: [
      ["", "Work it out"],
      ["csv", "A table"],
      ["lines", "One entry on each line"],
      ["everyLine", "Every line, blank ones too"],
      ["jsonl", "JSON Lines"],
    ],
  },
  {
    key: "delimiter",
    label: "Between the cells",
    type: [
      ["", "Work it out"],
      [",", "Commas"],
      [";", "Semicolons"],
      ["tab", "Tabs"],
      ["|", "Bars"],
    ],
  },
  {
    key: "quotes",
    label: "Quotation marks",
    type: [
      ["", "Work it out"],
      ["true", "Wrap a cell, even over lines"],
      ["false", "Are plain characters"],
    ],
  },
  {
    key: "encoding",
    label: "Encoding",
    hint: "Only if letters look wrong, such as shift_jis or macintosh.",
    type: "size",
  },
  { key: "keepTotal", label: "Rows that look like totals are entries", type: "tick" },
  { key: "allowShortRows", label: "Rows of one cell are entries", type: "tick" },
];

export const FORMATS = ["csv", "lines", "everyLine", "jsonl"];

/** The fields that stand elsewhere. */
export const OTHER_LABELS: Record<string, string> = {
  title: "Title",
  id: "Who someone is",
  keep: "Also publish",
  drandAfter: "Time of the draw",
  drandRound: "Number of the round",
  drandChain: "Chain of drand",
  allowPast: "This is only a rehearsal",
  seedFrom: "Where the seed will come from",
  seedDigits: "Digits in the seed",
  seed: "Seed",
};

export function dashed(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export function labelOf(key: string, job: Job): string | undefined {
  const own = FORMATS.includes(key) ? "format" : key;
  return (
    job.labels?.[own] ??
    [...FIELDS, ...READING].find((field) => field.key === own)?.label ??
    OTHER_LABELS[own]
  );
}

/** What the package's messages call each option: the label of its field. */
export function wordingOf(job: Job): Record<string, string> {
  const keys = [
    ...[...FIELDS, ...READING].map(({ key }) => key),
    ...FORMATS,
    ...Object.keys(OTHER_LABELS),
  ];
  const all = Object.fromEntries(keys.map((key) => [dashed(key), `“${labelOf(key, job)}”`]));
  return { ...all, percent: all.n, "no-header": all.header, "no-quotes": all.quotes };
}
