// The command's designs on arrays of objects, whose keys are the columns.
import { Job, poolOf, type Randomness } from "./job.js";
import { ask, utf8 } from "./native.js";
import { type AssignRules, type BlockRules, type SampleRules, translated } from "./options.js";
import type { About } from "./outcome.js";
import type { Seed } from "./pool.js";
import type { Problem } from "./problem.js";
import { text } from "./values.js";

export interface Source extends Randomness {
  /** Gets what deserves a second look. The default is `console.warn`. */
  onWarning?: (message: string) => void;
  /** Gets the same as data, in place of the console. */
  onWarningDetails?: (warning: Problem) => void;
}

export interface SampleColumns {
  rank?: number | null;
  status?: "winner" | "reserve";
  chance?: number;
  design_weight?: number;
}

export interface BlockPlace {
  stratum: string;
  number: number;
  block: number;
  arm: string;
}

/** @internal */
export interface Picks {
  picks: [index: number, group: number, rank: number | null, status: string, chance: number][];
  /** Each column that the draw adds, and a name for it that no row has. */
  added: [string, string][];
}

/** Of a column that no rule reads, it only counts which cells are blank. So it may hold anything. */
function unread(cell: unknown): string {
  if (typeof cell === "string") return cell.replace(/\p{Surrogate}/gu, "?");
  return typeof cell === "object" && cell !== null ? "?" : text(cell);
}

function run(
  job: "sample" | "assign",
  rows: readonly object[],
  { seed, pool, onWarning, onWarningDetails, ...rules }: Source,
): Picks & About {
  if (
    !Array.isArray(rows) ||
    rows.findIndex((row) => typeof row !== "object" || row === null) >= 0
  ) {
    throw new TypeError("the rows must be an array of objects. For other items, use Pool.sample.");
  }
  const keys = new Set<string>();
  for (const row of rows) for (const key of Object.keys(row)) keys.add(key);
  const names = [...keys];
  const inUse = ask<number[]>({ columns: [translated(job, rules).items, names] });
  const columns = names.map((name, index) => {
    const cell = inUse.includes(index) ? text : unread;
    return [name, rows.map((row) => (Object.hasOwn(row, name) ? cell(row[name]) : ""))];
  });
  const list = utf8(JSON.stringify(columns));
  const drawn = new Job(job, rules, { list, rows: rows.length, pool: poolOf({ seed, pool }) }).last(
    (done) => ({ ...done.ask<About>("about"), ...done.ask<Picks>("picks") }),
  );
  for (const warning of [...drawn.details.warnings, ...drawn.details.advice]) {
    (onWarning ?? (onWarningDetails ? undefined : console.warn))?.(warning.message);
    onWarningDetails?.(warning);
  }
  return drawn;
}

function copies<Row>(rows: readonly object[], drawn: Picks, names?: readonly string[]): Row[] {
  return drawn.picks.map(([index, at, rank, status, chance]) => {
    const group = names?.[at] ?? at + 1;
    const cells: Record<string, unknown> = {
      group,
      rank,
      status,
      chance,
      design_weight: 1 / chance,
    };
    const added = drawn.added.map(([column, name]) => [name, cells[column]]);
    return { ...rows[index], ...Object.fromEntries(added) };
  });
}

/** Copies of the rows that `entropool sample` would pick, with the columns that it would add. */
export function sample<Row extends object>(
  rows: readonly Row[],
  options: SampleRules & Source,
): (Row & SampleColumns)[] {
  return copies(rows, run("sample", rows, options));
}

/** Copies of the rows with a `group`, from 1 or by name. */
export function assign<Row extends object>(
  rows: readonly Row[],
  options: AssignRules & Source,
): (Row & { group: number | string })[] {
  return copies(rows, run("assign", rows, options), options.names);
}

/** The rows of each group of `assign`. */
export function split<Row extends object>(
  rows: readonly Row[],
  options: AssignRules & Source,
): Row[][] {
  const { groups, picks } = run("assign", rows, options);
  const parts = groups.map((): Row[] => []);
  for (const [index, group] of picks) parts[group].push(rows[index]);
  return parts;
}

function seedText(seed: Seed): string {
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  return seed instanceof Uint8Array ? decoder.decode(seed) : String(seed);
}

/** The rows of `entropool blocks`. */
export function blocks(options: BlockRules & Source): BlockPlace[] {
  const { seed, pool, onWarning, onWarningDetails, ...rules } = options;
  // With `perStratum` each list has a pool of its own, which the job makes from the seed's text.
  const own = rules.perStratum && seed !== undefined ? { seed: seedText(seed) } : {};
  const job = new Job("blocks", { ...rules, ...own }, { pool: poolOf({ seed, pool }) });
  return job
    .last<[string, number, number, string][]>()
    .map(([stratum, number, block, arm]) => ({ stratum, number, block, arm }));
}
