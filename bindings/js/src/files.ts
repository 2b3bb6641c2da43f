// Jobs on a list's file: looking at it, drawing from it, and public draws.
import { poolOf, type Source } from "./designs.js";
import { ask, EntropoolError, utf8 } from "./native.js";
import { Pool } from "./pool.js";
import { type Column, design, type Rules, snakeCase } from "./rules.js";

export type Content = string | Uint8Array;
/** A name such as `people.csv` tells the format. */
export type List = Content | { name: string; content: Content };

export const MAX_BYTES: number = 256 * 2 ** 20;

/** The command's options for reading a list. */
export interface Reading {
  header?: boolean;
  skip?: number;
  skipLast?: number;
  sheet?: string;
  csv?: boolean;
  jsonl?: boolean;
  lines?: boolean;
  everyLine?: boolean;
  delimiter?: string;
  quotes?: boolean;
  keepTotal?: boolean;
  allowShortRows?: boolean;
  encoding?: string;
}

export interface Wording {
  /** What messages call the command's options, such as `{ "skip-last": "Rows to leave out" }`. */
  wording?: Record<string, string>;
}

export interface Preview {
  records: number;
  extension: string;
  width: number;
  columns: string[];
  rows: string[][];
  leftOut: string[];
  duplicates: string[];
  warnings: string[];
}

export interface Sealed {
  list: string;
  /** Private: each record with its code. */
  receipts: string;
  extension: string;
  warnings: string[];
}

export interface Table {
  text: string;
  extension: string;
}

export interface Placed {
  record: number;
  place: string;
  text: string;
}

export interface DrawnNow {
  table: Table;
  paper: string;
  rules: string[];
  /** The first 1,000. */
  rows: Placed[];
  warnings: string[];
}

export interface AboutPlan {
  digest: string;
  version: number;
  title: string;
  records: number;
  rules: string[];
  beacon: { round: number; due: string; url: string } | null;
  seedFrom: string | null;
}

export interface Account extends AboutPlan {
  facts: string[];
  /** A table, with its header. */
  strata: string[][];
  source: string[];
  rehearsal: boolean;
  warnings: string[];
}

export interface Committed extends Account {
  plan: string;
  /** Of a workbook: the text to publish, and to draw from. */
  list: string | null;
  advice: string[];
}

export interface Entry extends Placed {
  rank: number;
  stratum: string;
  prize: string;
  /** The text, with what cannot be seen escaped. */
  shown: string;
  receipt: string | null;
}

export interface Verified extends Account {
  entries: Entry[];
  /** Of an assignment: each record's group from 1, or 0 if it is excluded. */
  groups: number[];
  groupSizes: string[];
  /** The first 1,000 records of an assignment, by group. */
  members: Placed[];
  unknowns: string[];
  isDigestChecked: boolean;
  found: { isListed: boolean; lines: string[] } | null;
}

export interface Drawn extends Verified {
  result: string;
  table: Table;
}

export interface CommitOptions extends Wording {
  reading?: Reading;
  rules: Rules;
  title?: string;
  prizes?: string[];
  unique?: string;
  allowDuplicates?: boolean;
  /** Results whose winners are left out. */
  earlier?: string[];
  drandAfter?: Date | string;
  drandRound?: number;
  drandChain?: "quicknet" | "default";
  allowPast?: boolean;
  seedFrom?: string;
  seedDigits?: number;
}

export interface VerifyOptions extends Wording {
  planDigest?: string;
  seed?: string;
  find?: string;
  code?: string;
  encoding?: string;
}

export interface DrawOptions extends Wording {
  /** The round, as drand serves it. */
  beacon?: string;
  seed?: string;
  receipts?: string;
  encoding?: string;
}

export interface DrawNowOptions extends Wording, Omit<Source, "onWarning"> {
  reading?: Reading;
  rules: Rules;
  /** Sentences for the working paper: where the randomness came from, and how to repeat the draw. */
  source?: string[];
  repeat?: string[];
}

function bytes(content: Content): Uint8Array {
  const data = typeof content === "string" ? utf8(content) : content;
  if (!(data instanceof Uint8Array)) throw new TypeError("a file is its text, or a Uint8Array");
  if (data.length > MAX_BYTES) throw new EntropoolError("the file is larger than 256 MiB");
  return data;
}

function camelCase(value: unknown): unknown {
  if (Array.isArray(value) || typeof value !== "object" || value === null) return value;
  const renamed = (key: string): string =>
    key.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
  return Object.fromEntries(
    Object.entries(value).map(([key, each]) => [renamed(key), camelCase(each)]),
  );
}

function run<Answer>(
  job: unknown,
  list: List,
  names?: Record<string, string>,
  document: Content = "",
): Answer {
  const { name, content } =
    typeof list === "object" && "content" in list ? list : { name: "", content: list };
  return camelCase(
    ask({ file: { job, name, wording: { names } } }, bytes(content), bytes(document)),
  ) as Answer;
}

/** The count, the columns, the first records, and all that deserves a second look. */
export function preview(list: List, { wording, ...reading }: Reading & Wording = {}): Preview {
  return run({ preview: snakeCase(reading) }, list, wording);
}

/** Hides who is on a list, as `entropool seal` does. */
export function seal(
  list: List,
  {
    wording,
    reading = {},
    id,
    keep = [],
    ...rest
  }: Wording & { reading?: Reading; id: Column; keep?: Column[] },
): Sealed {
  const pool = new Pool();
  const options = { ...rest, reading: snakeCase(reading), id: String(id), keep: keep.map(String) };
  return run({ seal: [options, pool.handle.number] }, list, wording);
}

/** A sample or an assignment from a file, with its table and its working paper. */
export function drawNow(
  list: List,
  { wording, reading = {}, rules, seed, pool, ...rest }: DrawNowOptions,
): DrawnNow {
  const used = poolOf({ seed, pool });
  const options = {
    source: [],
    repeat: [],
    ...rest,
    reading: snakeCase(reading),
    design: design(rules),
  };
  return run({ drawNow: [options, used.handle.number] }, list, wording);
}

/** Fixes a list and its rules in a plan of version 2. */
export function commit(
  list: List,
  { wording, reading = {}, rules, drandAfter, ...rest }: CommitOptions,
): Committed {
  const time = drandAfter instanceof Date ? drandAfter.toISOString() : drandAfter;
  const options = snakeCase({
    ...rest,
    reading: snakeCase(reading),
    design: design(rules),
    drandAfter: time,
  });
  return run({ commit: [options, Date.now()] }, list, wording);
}

/** What a plan says of itself, such as where its round will be. */
export function describe(plan: Content): AboutPlan {
  return run("describe", "", undefined, plan);
}

export function draw(plan: Content, list: List, { wording, ...options }: DrawOptions): Drawn {
  return run({ draw: snakeCase(options) }, list, wording, plan);
}

/** Makes a draw again, and throws at the first thing that differs. */
export function verify(
  result: Content,
  list: List,
  { wording, ...options }: VerifyOptions = {},
): Verified {
  return run({ verify: snakeCase(options) }, list, wording, result);
}
