// The command's designs on arrays of objects, whose keys are the columns.
import { ask, type Whole } from "./native.js";
import { Pool, type Seed } from "./pool.js";
import { type AssignRules, assignDesign, type SampleRules, sampleDesign, text } from "./rules.js";

export interface Source {
  seed?: Seed;
  pool?: Pool;
  /** Gets what deserves a second look. The default is `console.warn`. */
  onWarning?: (message: string) => void;
}

export interface SampleColumns {
  rank?: number | null;
  status?: "winner" | "reserve";
  chance?: number;
  design_weight?: number;
}

export interface BlockRules {
  n: Whole;
  /** Each arm's name and share, in order. */
  arms: readonly (readonly [string, number | string])[];
  lengths: readonly Whole[];
  strata?: readonly string[];
}

export interface BlockPlace {
  stratum: string;
  number: number;
  block: number;
  arm: string;
}

interface Drawn<Row> {
  rows: Row[];
  /** Names for the added columns that no row has. */
  added: string[];
  groups: number;
  warnings: string[];
}

export function poolOf({ seed, pool }: Source): Pool {
  if (pool !== undefined && (seed !== undefined || !(pool instanceof Pool))) {
    throw new TypeError("give a seed, or a Pool as pool, but not both");
  }
  return pool ?? new Pool(seed);
}

function run<Row>(rows: readonly object[], design: object, source: Source): Drawn<Row> {
  if (
    !Array.isArray(rows) ||
    rows.findIndex((row) => typeof row !== "object" || row === null) >= 0
  ) {
    throw new TypeError("the rows must be an array of objects. For other items, use Pool.sample.");
  }
  const keys = new Set<string>();
  for (const row of rows) for (const key of Object.keys(row)) keys.add(key);
  const names = [...keys];
  const isRecord = (at: number): boolean =>
    Object.values(rows[at]).some((cell) => text(cell).trim());
  const positions = [...rows.keys()].filter(isRecord);
  const cell = (row: Record<string, unknown>, name: string): string =>
    Object.hasOwn(row, name) ? text(row[name]) : "";
  const inUse = new Set(ask<number[]>({ columns: { design, names } }));
  const columns = [...inUse].map((index) => [
    index,
    positions.map((at) => cell(rows[at], names[index])),
  ]);
  const pool = poolOf(source);
  const drawn = ask<Drawn<Row>>({
    rows: [pool.handle.number, { design, names, columns, positions }],
  });
  if (positions.length < rows.length)
    drawn.warnings.push("rows with nothing in any cell were left out");
  for (const warning of drawn.warnings) (source.onWarning ?? console.warn)(warning);
  return drawn;
}

/** Copies of the rows that `entropool sample` would pick, with the columns that it would add. */
export function sample<Row extends object>(
  rows: readonly Row[],
  options: SampleRules & Source,
): (Row & SampleColumns)[] {
  const { seed, pool, onWarning, ...rules } = options;
  const drawn = run<[number, number, boolean, number]>(rows, sampleDesign(rules), {
    seed,
    pool,
    onWarning,
  });
  const isRanked = rules.ordered || Boolean(rules.reserves);
  const [rank, status, chance, weight] = drawn.added;
  return drawn.rows.map(([at, itsRank, isReserve, itsChance]) => ({
    ...rows[at],
    ...(rules.reserves !== undefined && {
      [rank]: isRanked ? itsRank : null,
      [status]: isReserve ? "reserve" : "winner",
    }),
    ...(rules.chances && { [chance]: itsChance, [weight]: 1 / itsChance }),
  }));
}

function members(rows: readonly object[], options: AssignRules & Source): Drawn<[number, number]> {
  const { seed, pool, onWarning, ...rules } = options;
  return run(rows, assignDesign(rules), { seed, pool, onWarning });
}

/** Copies of the rows with a `group`, from 1 or by name. */
export function assign<Row extends object>(
  rows: readonly Row[],
  options: AssignRules & Source,
): (Row & { group: number | string })[] {
  const drawn = members(rows, options);
  const withGroup = ([at, group]: [number, number]): object => ({
    ...rows[at],
    [drawn.added[0]]: options.names?.[group] ?? group + 1,
  });
  return drawn.rows.map(withGroup) as (Row & { group: number | string })[];
}

/** The rows of each group of `assign`. */
export function split<Row extends object>(
  rows: readonly Row[],
  options: AssignRules & Source,
): Row[][] {
  const drawn = members(rows, options);
  const parts = Array.from({ length: drawn.groups }, (): Row[] => []);
  for (const [at, group] of drawn.rows) parts[group].push(rows[at]);
  return parts;
}

/** The rows of `entropool blocks`. */
export function blocks({ seed, pool, onWarning, ...rules }: BlockRules & Source): BlockPlace[] {
  const arms = rules.arms.map(([name, share]) => ({ name, share: String(share) }));
  const drawn = run<number[]>([], { ...rules, kind: "blocks", arms }, { seed, pool, onWarning });
  return drawn.rows.map(([stratum, number, block, arm]) => ({
    stratum: rules.strata?.[stratum] ?? "",
    number,
    block,
    arm: arms[arm].name,
  }));
}
