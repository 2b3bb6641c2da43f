// The rules for the organiser's own list, as those of the sealed one.
import type { Options } from "../form/options.js";
import { problem } from "../work/client.js";

/** They act before the list is sealed, so that the plan holds no name. */
const PRIVATE = ["exclude", "excludeBy", "ignoreUnmatched", "earlier"];
/** They only ask whether two rows are one person's, which the sealed list still tells. */
const OF_PEOPLE = ["oncePer", "cluster", "unique"];
const OF_CELLS = ["weight", "proportionalTo", "priorChance"];

export interface Sealing {
  /** Options of `seal`. */
  options: Options;
  /** Those of the plan. */
  rules: Options;
}

/** `columns` are the references of the list's columns, and `extra` those that are to be public besides. */
export function sealing(own: Options, id: string, columns: string[], extra: string[]): Sealing {
  const keep = new Set<string>();
  const published = (column: unknown): string => {
    if (column === id) {
      throw problem(
        "private-text",
        "A rule reads the column that says who someone is, which would publish it. To leave a person out in private, name them under “Leave out”.",
        "exclude",
      );
    }
    keep.add(column as string);
    // The sealed list has its own first column, so a number means another one there.
    return /^\d+$/.test(column as string)
      ? String([...keep].indexOf(column as string) + 2)
      : (column as string);
  };
  const translated = (key: string, value: unknown): unknown => {
    if (OF_PEOPLE.includes(key)) return value === id ? "entry" : published(value);
    if (OF_CELLS.includes(key) || (key === "priority" && typeof value === "string"))
      return published(value);
    if (key === "priority")
      return { ...(value as object), column: published((value as Options).column) };
    if (key === "by") return (value as string[]).map(published);
    return key === "where"
      ? (value as string[][]).map(([column, ...rest]) => [published(column), ...rest])
      : value;
  };
  const all = Object.entries(own);
  const rules = Object.fromEntries(
    all
      .filter(([key]) => !PRIVATE.includes(key))
      .map(([key, value]) => [key, translated(key, value)]),
  );
  for (const column of extra) if (column !== id && columns.includes(column)) keep.add(column);
  return {
    rules,
    options: {
      ...Object.fromEntries(all.filter(([key]) => PRIVATE.includes(key))),
      id,
      keep: [...keep],
    },
  };
}
