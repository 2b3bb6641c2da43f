// Options as the module takes them. What they mean is decided there.
import { utf8, type Whole } from "./native.js";
import { refusal } from "./problem.js";
import { type AllOptions, type KeysOf, TABLE } from "./table.js";
import { type Content, items, text } from "./values.js";

type Only<Keys extends keyof AllOptions> = Pick<AllOptions, Keys>;
type RuleOf<Job extends keyof KeysOf> = Exclude<KeysOf[Job], KeysOf["preview"] | "grouped">;

/** The command's options for reading a list. `header: false` is `--no-header`. */
export interface Reading extends Omit<Only<KeysOf["preview"]>, "skip" | "skipLast"> {
  /** Leave out this many lines at the top, such as a title. */
  skip?: number;
  /** Leave out this many rows at the end, such as a note. */
  skipLast?: number;
}

export interface UnitRules extends Only<RuleOf<"sample"> & RuleOf<"assign">> {}

/** The options of `entropool sample`. */
export interface SampleRules extends Only<RuleOf<"sample">> {
  /** 0.1 is `-n 10%`. */
  fraction?: number;
}

/** The options of `entropool assign`. */
export interface AssignRules extends Omit<Only<RuleOf<"assign">>, "groups"> {
  /** How many groups. */
  groups?: number;
}

/** The options of `entropool blocks`. */
export interface BlockRules extends Only<Exclude<KeysOf["blocks"], "seed">> {
  n: Whole;
  arms: NonNullable<AllOptions["arms"]>;
  lengths: readonly Whole[];
}

export type Rules = SampleRules | AssignRules;
export type PlanOptions = Only<Exclude<KeysOf["commit"], KeysOf["sample" | "assign"]>>;
export type SealRules = Only<RuleOf<"seal">>;

export const MAX_BYTES: number = 256 * 2 ** 20;

export function bytes(content: Content): Uint8Array {
  const data = typeof content === "string" ? utf8(content) : content;
  if (!(data instanceof Uint8Array)) throw new TypeError("a file is its text, or a Uint8Array");
  if (data.length > MAX_BYTES) throw refusal("too-large", "the file is larger than 256 MiB");
  return data;
}

/** A hundred times a number's shortest text, with nothing rounded. */
function percent(fraction: unknown): string {
  const [digits, exponent = "0"] = String(fraction).split("e");
  return `${digits}e${Number(exponent) + 2}%`;
}

export interface Translated {
  /** Each item of each option: the command's name for it, and its parts. */
  items: [string, string[]][];
  files: [string, Uint8Array][];
}

/** A misspelt option, or a value of the wrong kind, is never ignored. */
export function translated(job: keyof KeysOf, options: object): Translated {
  const all: Translated = { items: [], files: [] };
  const { fraction, earlier, ...rest } = options as { fraction?: number; earlier?: Content[] };
  for (const [key, value] of Object.entries(rest)) {
    if (value === undefined) continue;
    const [, name, kind] = TABLE.find((row) => row[0] === key && row[3].includes(job)) ?? [];
    if (!name || !kind) {
      throw refusal("unknown-option", `an option is not valid: unknown field \`${key}\``);
    }
    // As in a plan, 0 digits stand for any seed.
    if (value === null || (key === "seedDigits" && value === 0)) continue;
    if (kind === "File") {
      all.files.push([name, bytes(value as Content)]);
    } else if (kind === "Flag" && value === false) {
      if (TABLE.some((row) => row[1] === `no-${name}`)) all.items.push([`no-${name}`, []]);
    } else {
      if (typeof value === "number" && !Number.isFinite(value)) {
        throw new RangeError(`${value} is not a finite number`);
      }
      const own = items(kind, value);
      if (!own) throw refusal("bad-value", `an option is not valid: ${key} has the wrong type`);
      for (const parts of own) all.items.push([name, parts.map(text)]);
    }
  }
  if (fraction !== undefined) {
    if (all.items.some(([name]) => name === "count")) {
      throw refusal("conflict", "n does not go with fraction");
    }
    all.items.push(["count", [percent(fraction)]]);
  }
  // Unlike the command, this package lets the options of exclusions stand without any.
  if (all.items.some(([name]) => name === "exclude-by" || name === "ignore-unmatched")) {
    all.items.push(["exclude", []]);
  }
  for (const result of earlier ?? []) all.files.push(["exclude", bytes(result)]);
  return all;
}

/** Rules that make groups are those of `assign`. */
export function jobOf(rules: Rules): "sample" | "assign" {
  const given = rules as Record<string, unknown>;
  const isOwn = ([key, , , jobs]: (typeof TABLE)[number]): boolean =>
    given[key] !== undefined && jobs.includes("assign") && !jobs.includes("sample");
  return TABLE.some(isOwn) ? "assign" : "sample";
}
