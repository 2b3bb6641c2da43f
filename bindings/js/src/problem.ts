// Errors and warnings as data.
import type { Kind } from "./table.js";

export type Role =
  "list" | "quotas" | "exclusions" | "plan" | "beacon" | "result" | "receipts" | "paper";

export interface Place {
  /** Which of the job's inputs it is in. */
  role: Role;
  file: string | null;
  /** Of a file or a sheet, from 1. */
  line: number | null;
  /** Of an array of rows, from 0. */
  row: number | null;
}

export interface Remedy {
  /** The option to give or to change. With none, the remedy is to change a file. */
  option: string | null;
  /** What to give it, unless only the user can know that. */
  value: string | number | boolean | null;
  /** The values to choose from, such as the list's columns or its sheets. */
  choices: string[];
  text: string;
}

/** An error or a warning. Act on its kind and its remedies, never on its words. */
export interface Problem {
  kind: Kind;
  /** All of it in words. */
  message: string;
  /** What is wrong, without the place and the remedies. */
  reason: string;
  place: Place | null;
  /** One of them is enough. */
  remedies: Remedy[];
  /** Up to nine more that were found with it. */
  others: Problem[];
  /** How many more were only counted. */
  unlisted: number;
}

/** The input or the options were refused, or the source of randomness ended. */
export class EntropoolError extends Error implements Problem {
  override name = "EntropoolError";
  kind: Kind = "bad-value";
  reason: string = this.message;
  place: Place | null = null;
  remedies: Remedy[] = [];
  others: Problem[] = [];
  unlisted = 0;
}

export function refusal(kind: Kind, message: string): EntropoolError {
  return Object.assign(new EntropoolError(message), { kind });
}
