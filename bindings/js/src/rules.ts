// Options as a design. What the rules mean is decided in the module.
import type { Whole } from "./native.js";

/** A column's name, or its number from 1. */
export type Column = string | number;
export type Cell = string | number | bigint | boolean | Date | null | undefined;

export interface UnitRules {
  by?: Column | readonly Column[];
  cluster?: Column;
  keepCase?: boolean;
  exclude?: readonly Cell[];
  excludeBy?: Column;
  ignoreUnmatched?: boolean;
}

/** The options of `entropool sample`. */
export interface SampleRules extends UnitRules {
  n?: Whole;
  /** 0.1 is `-n 10%`. */
  fraction?: number;
  each?: Whole;
  /** For each stratum, its keys and then its places. */
  quotas?: readonly (readonly [...Cell[], Whole])[];
  reserves?: Whole | "all";
  atMost?: boolean;
  ordered?: boolean;
  replace?: boolean;
  systematic?: boolean;
  oncePer?: Column;
  priority?: Column | { column: Column; order: readonly Cell[] };
  weight?: Column;
  proportionalTo?: Column;
  decimal?: "point" | "comma";
  credits?: "skip" | "absolute";
  empty?: "skip";
  chances?: boolean;
}

/** The options of `entropool assign`. */
export interface AssignRules extends UnitRules {
  shares?: readonly (number | string)[];
  groupSize?: Whole;
  groups?: number;
  sizes?: readonly Whole[];
  names?: readonly string[];
}

export type Rules = SampleRules | AssignRules;

/** A value as a cell of a CSV file. */
export function text(value: unknown): string {
  if (value === null || value === undefined || Number.isNaN(value)) return "";
  if (value instanceof Date) return value.toISOString().replace(/T00:00:00\.000Z$/, "");
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

/** The module refuses a key that it does not know, so a misspelt option is never ignored. */
export function snakeCase(options: object): Record<string, unknown> {
  const renamed = (key: string): string =>
    key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  return Object.fromEntries(Object.entries(options).map(([key, value]) => [renamed(key), value]));
}

function column(name: Column | undefined): string | undefined {
  return name?.toString();
}

function withUnits(kind: string, rules: Rules): Record<string, unknown> {
  const { by = [], cluster, keepCase, exclude, excludeBy, ignoreUnmatched, ...rest } = rules;
  const columns = {
    by: [by].flat().map(column),
    cluster: column(cluster),
    excludeBy: column(excludeBy),
  };
  const units = snakeCase({ ...columns, keepCase, exclude: exclude?.map(text), ignoreUnmatched });
  return { ...snakeCase(rest), kind, units };
}

/** A hundred times a number's shortest text, with nothing rounded. */
function percent(fraction: number): string {
  const [digits, exponent = "0"] = String(fraction).split("e");
  return `${digits}e${Number(exponent) + 2}`;
}

export function sampleDesign({ fraction, priority, ...rules }: SampleRules): object {
  const tiers = typeof priority === "object" ? priority : { column: priority, order: [] };
  return {
    ...withUnits("sample", rules),
    percent: fraction === undefined ? undefined : percent(fraction),
    quotas: rules.quotas?.map((row) => ({ keys: row.slice(0, -1).map(text), places: row.at(-1) })),
    priority:
      priority === undefined
        ? undefined
        : { column: column(tiers.column), order: tiers.order.map(text) },
    once_per: column(rules.oncePer),
    weight: column(rules.weight),
    proportional_to: column(rules.proportionalTo),
  };
}

export function assignDesign(rules: AssignRules): object {
  return { ...withUnits("assign", rules), shares: rules.shares?.map(String) };
}

export function design(rules: Rules): object {
  const { shares, groupSize, groups, sizes } = rules as AssignRules;
  return (shares ?? groupSize ?? groups ?? sizes) === undefined
    ? sampleDesign(rules)
    : assignDesign(rules);
}
