// Jobs on a list's file, whose answers are plain data.
import type { Picks } from "./designs.js";
import { Job, type List, type Wording } from "./job.js";
import type { Reading, SealRules } from "./options.js";
import {
  type About,
  type AboutDraw,
  type AboutPlan,
  CheckedDraw,
  type CheckOptions,
  type CommitOptions,
  type DrawOptions,
  type Entry,
  type Found,
  InstantDraw,
  type InstantOptions,
  type Provenance,
} from "./outcome.js";
import { Pool } from "./pool.js";
import type { Problem, Role } from "./problem.js";
import type { Column, Content } from "./values.js";

export interface Preview {
  records: number;
  extension: string;
  width: number;
  columns: string[];
  /** The first five, with what cannot be seen escaped. */
  rows: string[][];
  /** The same, as they are written. */
  cells: string[][];
  leftOut: string[];
  duplicates: string[];
  warnings: string[];
  details: { duplicates: Problem[]; warnings: Problem[] };
}

export interface SealOptions extends Wording, SealRules {
  reading?: Reading;
  id: Column;
  /** 32 secret, random bytes for this one draw. With the same key, people keep their codes when the list changes. */
  key?: Uint8Array;
  /** Results whose winners are left out. */
  earlier?: string[];
}

export interface Sealed {
  list: string;
  /** Private: each record with its code. */
  receipts: string;
  extension: string;
  records: number;
  /** How many people those are. */
  entries: number;
  warnings: string[];
  details: { warnings: Problem[]; advice: Problem[] };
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

export interface DrawnNow extends Pick<About, "rules" | "warnings" | "columns" | "details"> {
  table: Table;
  paper: string;
  /** The first 1,000. */
  rows: (Placed & { cells: string[] })[];
}

export type Account = AboutPlan &
  Pick<AboutDraw, "facts" | "strata" | "source" | "rehearsal" | "warnings" | "columns" | "details">;

export interface Committed extends Account, Pick<AboutDraw, "plan" | "list"> {
  advice: string[];
}

export interface Inspected extends Account, Pick<AboutDraw, "unknowns" | "isDigestChecked"> {
  found: Found | null;
}

export interface Verified extends Inspected {
  entries: Entry[];
  /** Of an assignment: each record's group from 1, or 0 if it is excluded. */
  groups: number[];
  groupSizes: string[];
  /** The first 1,000 records of an assignment, by group. */
  members: (Placed & { cells: string[] })[];
}

export interface Drawn extends Verified {
  result: string;
  table: Table;
}

export interface InspectOptions extends CheckOptions {
  find?: string;
  code?: string;
}

export interface VerifyOptions extends InspectOptions {
  seed?: string;
}

export interface DrawNowOptions extends InstantOptions, Provenance {}

const MOST_ROWS = 1000;

function firstRows(job: Job, isArranged: boolean): DrawnNow["rows"] {
  return job
    .ask<Entry[]>({ entries: [0, MOST_ROWS, isArranged] })
    .map(({ record, group, place, shown, cells }) => ({
      record,
      place: group ?? place,
      text: shown,
      cells,
    }));
}

function table({ job, about }: InstantDraw | CheckedDraw): Table {
  const text = job.text({ table: { is_workbook: false, is_private: false } });
  return { text, extension: about.extension };
}

function account(about: AboutDraw): Account {
  const {
    plan,
    list,
    unknowns,
    isDigestChecked,
    seed,
    extension,
    stratumKeys,
    counts,
    groups,
    ...own
  } = about;
  return own;
}

function inspected(checked: CheckedDraw, find?: string, code?: string): Inspected {
  const { unknowns, isDigestChecked } = checked.about;
  const found = find == null ? null : checked.find(find, code);
  return { ...account(checked.about), unknowns, isDigestChecked, found };
}

function verified(checked: CheckedDraw, find?: string, code?: string): Verified {
  const { job, about } = checked;
  const hasGroups = about.groups.length > 0;
  const groups = Array<number>(hasGroups ? about.records : 0).fill(0);
  if (hasGroups)
    for (const [index, group] of job.ask<Picks>("picks").picks) groups[index] = group + 1;
  return {
    ...inspected(checked, find, code),
    entries: hasGroups ? [] : job.ask({ entries: [0, 2 ** 32 - 1, false] }),
    groups,
    groupSizes: about.groups.map((group) => group.text),
    members: hasGroups ? firstRows(job, true) : [],
  };
}

/** What a file holds, whatever it is called. */
export function identify(file: Content): Role {
  return new Job("identify", {}, { list: file }).last();
}

/** The count, the columns, the first records, and all that deserves a second look. */
export function preview(list: List, options: Reading & Wording = {}): Preview {
  return new Job("preview", options, { list }).last();
}

/** Hides who is on a list, as `entropool seal` does. */
export function seal(list: List, { reading, key, ...rest }: SealOptions): Sealed {
  if (key !== undefined && !(key instanceof Uint8Array && key.length === 32)) {
    throw new TypeError("a key is a Uint8Array of 32 bytes");
  }
  return new Job("seal", { ...reading, ...rest }, { list, key, pool: new Pool() }).last();
}

/** A sample or an assignment from a file, with its table and its working paper. */
export function drawNow(
  list: List,
  { source = [], repeat = [], ...options }: DrawNowOptions,
): DrawnNow {
  const drawn = InstantDraw.of(list, options);
  const { rules, warnings, columns, details, groups } = drawn.about;
  return drawn.job.last((job) => ({
    rules,
    warnings,
    columns,
    details,
    table: table(drawn),
    paper: job.ask({ paper: { source, repeat, has_digest: false } }),
    rows: firstRows(job, groups.length > 0),
  }));
}

/** Fixes a list and its rules in a plan. */
export function commit(list: List, options: CommitOptions): Committed {
  const { job, about } = CheckedDraw.commit(list, options);
  job.free();
  const advice = about.details.advice.map((each) => each.message);
  return { ...account(about), plan: about.plan, list: about.list, advice };
}

/** What a plan says of itself, such as where its round will be. */
export function describe(plan: Content): AboutPlan {
  return new Job("describe", {}, { document: plan }).last();
}

/** Checks a plan against its list before its round, and throws at the first thing that differs. */
export function inspect(
  plan: Content,
  list: List,
  { find, code, ...options }: InspectOptions = {},
): Inspected {
  const checked = CheckedDraw.inspect(plan, list, options);
  return checked.job.last(() => inspected(checked, find, code));
}

export function draw(plan: Content, list: List, options: DrawOptions): Drawn {
  const { find, code, ...rest } = options as DrawOptions & InspectOptions;
  const checked = CheckedDraw.draw(plan, list, rest);
  return checked.job.last(() => ({
    ...verified(checked, find, code),
    result: checked.result(),
    table: table(checked),
  }));
}

/** Makes a draw again, and throws at the first thing that differs. */
export function verify(
  result: Content,
  list: List,
  { find, code, ...options }: VerifyOptions = {},
): Verified {
  const checked = CheckedDraw.verify(result, list, options);
  return checked.job.last(() => verified(checked, find, code));
}
