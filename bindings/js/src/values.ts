// What each kind of option takes, and how it becomes text for the module.
import type { Whole } from "./native.js";

/** A column's name, or its number from 1. */
export type Column = string | number;
export type Cell = string | number | bigint | boolean | Date | null | undefined;
export type Content = string | Uint8Array;

export interface Values {
  Flag: boolean;
  Count: Whole;
  Counts: readonly Whole[];
  Size: Whole;
  Reserves: Whole | "all";
  Text: string;
  Texts: readonly string[];
  Names: readonly string[];
  Shares: readonly (number | string)[];
  Column: Column;
  Numbers: Column;
  RepeatedColumn: Column | readonly Column[];
  Columns: readonly Column[];
  /** Each arm's name and share, in order. */
  Arms: readonly (readonly [string, number | string])[];
  Priority: Column | { column: Column; order: readonly Cell[] };
  Conditions: readonly (readonly [Column, "=" | "!=", Cell])[];
  Choice: string;
  Delimiter: string;
  Encoding: string;
  Time: Date | string;
  File: Content;
  /** For each stratum, its keys and then its places. */
  Quotas: readonly (readonly [...Cell[], Whole | `${number}%`])[];
  Exclusions: readonly Cell[];
}

/** A value as a cell of a CSV file. */
export function text(value: unknown): string {
  if (value === null || value === undefined || Number.isNaN(value)) return "";
  if (value instanceof Date) return value.toISOString().replace(/T00:00:00\.000Z$/, "");
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

/** The items of a value, each as its parts, or nothing if the value is not of this kind. */
export function items(kind: keyof Values, value: unknown): unknown[][] | undefined {
  const one = (...types: string[]): unknown[][] | undefined =>
    types.includes(typeof value) ? [[value]] : undefined;
  const list = Array.isArray(value) ? Array.from(value) : undefined;
  switch (kind) {
    case "Flag":
      return value === true ? [[]] : undefined;
    case "Count":
    case "Size":
      return one("number", "bigint");
    case "Reserves":
      return value === "all" ? [[value]] : one("number", "bigint");
    case "Column":
    case "Numbers":
      return one("string", "number", "bigint");
    case "Time":
      return value instanceof Date ? [[value.toISOString()]] : one("string");
    case "Priority": {
      const { column, order } = value as { column?: Column; order?: Cell[] };
      return Array.isArray(order) ? [[column, ...order]] : one("string", "number");
    }
    case "RepeatedColumn":
      return [value].flat().map((each) => [each]);
    case "Counts":
    case "Texts":
    case "Names":
    case "Shares":
    case "Columns":
      return list?.map((each) => [each]);
    case "Exclusions":
      return list && [list];
    case "Quotas":
      return list?.every(Array.isArray) ? [[], ...list] : undefined;
    case "Arms":
    case "Conditions":
      return list?.every(Array.isArray) ? list : undefined;
    default:
      return one("string");
  }
}
