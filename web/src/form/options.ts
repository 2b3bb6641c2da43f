// What the fields hold, as options of the package.
import type { Reading } from "entropool";
import { problem } from "../work/client.js";
import { type Field, READING, type Value, type Values } from "./fields.js";

export type Options = Record<string, unknown>;

export function lines(text: Value | undefined): string[] {
  return String(text ?? "")
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
}

/** "1,000" is refused, since some people write one that way. */
export function count(text: string, { key, label }: Pick<Field, "key" | "label">): number {
  if (/^\d{1,15}$/.test(text.trim())) return Number(text);
  throw problem(
    "bad-value",
    `“${label}” needs a whole number in plain digits, such as 3 or 1200.`,
    key,
  );
}

function size(text: string, field: Field): Options {
  const share = /^(\d+(?:\.\d+)?) ?%$/.exec(text);
  if (share && field.key === "n") return { fraction: Number(`${share[1]}e-2`) };
  return {
    [field.key]: field.key === "reserves" && /^all$/i.test(text) ? "all" : count(text, field),
  };
}

/** Of a field that is not of its `own` type. */
export function optionOf(field: Field, value: Value | undefined): Options {
  const { key, type } = field;
  const text = typeof value === "string" ? value.trim() : "";
  if (type === "tick") return value ? { [key]: true } : {};
  if (text === "" || key === "shape" || key === "split") return {};
  if (type === "size") return size(text, field);
  if (type === "count") return { [key]: count(text, field) };
  if (type === "counts") return { [key]: lines(text).map((each) => count(each, field)) };
  return { [key]: type === "lines" ? lines(text) : value };
}

export function readingOf(values: Values): Reading {
  const own = (field: Field): Options => {
    const value = values[field.key];
    if (!value) return {};
    if (field.key === "format") return { [value as string]: true };
    if (field.key === "header" || field.key === "quotes") return { [field.key]: value === "true" };
    return field.type === "size" ? { [field.key]: value } : optionOf(field, value);
  };
  return Object.assign({}, ...READING.map(own));
}

export function conditionsOf(rows: string[][]): Options {
  if (rows.some(([column]) => !column))
    throw problem("missing-option", "Choose the column of each condition, or remove it.", "where");
  return rows.length > 0 ? { where: rows } : {};
}

export function sectionId(keys: string[]): string {
  return JSON.stringify(keys);
}

export function sectionName(keys: string[]): string {
  return keys.map((key) => key || "(empty)").join(" · ");
}

/** More than anyone would fill in by hand. */
export const MOST_SECTIONS = 300;

export function quotasOf(typed: Record<string, string>, sections: string[][]): Options {
  if (sections.length > MOST_SECTIONS) {
    throw problem(
      "too-large",
      `That makes ${sections.length} sections, which are too many to give a number each.`,
      "by",
    );
  }
  const places = (keys: string[]): string | number => {
    const [text, label] = [typed[sectionId(keys)]?.trim() ?? "", `Places for ${sectionName(keys)}`];
    if (text === "") throw problem("missing-option", `Fill in “${label}”, with 0 if it has none.`);
    return /^\d+(\.\d+)?%$/.test(text) ? text : count(text, { key: "quotas", label });
  };
  return { quotas: sections.map((keys) => [...keys, places(keys)]) };
}

export function areNumbers(levels: string[]): boolean {
  return levels.every((level) => /^\d+([.,]\d+)?$/.test(level));
}

/** The levels that have been put in order, and those that still wait. */
export function ordering(chosen: string[], levels: string[]): { order: string[]; rest: string[] } {
  const order = chosen.filter((name) => levels.includes(name));
  return { order, rest: levels.filter((level) => !order.includes(level)) };
}

export function priorityOf(column: string, chosen: string[], levels: string[]): Options {
  if (areNumbers(levels)) return { priority: column };
  const { order, rest } = ordering(chosen, levels);
  if (rest.length > 0)
    throw problem(
      "missing-option",
      "Put the priority levels in order, by choosing each in turn.",
      "order",
    );
  return { priority: { column, order } };
}
