// Draws that stay in the module, to be read page by page and searched without being made again.
import { Job, type List, poolOf, type Randomness, type Wording } from "./job.js";
import { whole } from "./native.js";
import { jobOf, type PlanOptions, type Reading, type Rules } from "./options.js";
import type { Problem } from "./problem.js";
import type { Content } from "./values.js";

export interface About {
  records: number;
  columns: string[];
  /** What suits its table as text, such as `csv`. */
  extension: string;
  rules: string[];
  /** A table, with its header. */
  strata: string[][];
  /** The keys of each stratum, as they are written. */
  stratumKeys: string[][];
  /** How many entries there are. `members` has a number for each group. */
  counts: { winners: number; reserves: number; members: number[] };
  groups: { name: string; size: number; text: string }[];
  warnings: string[];
  details: { warnings: Problem[]; advice: Problem[]; unknowns: Problem[] };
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

export interface AboutDraw extends About, AboutPlan {
  plan: string;
  /** After `commit` of a workbook: the text to publish, and to draw from. */
  list: string | null;
  facts: string[];
  source: string[];
  rehearsal: boolean;
  unknowns: string[];
  isDigestChecked: boolean;
  /** Once the draw is made: the seed, or the round's randomness in hex. */
  seed?: string;
}

/** What a draw made of a record. */
export interface Placing {
  /** From 1. */
  record: number;
  /** Such as "reserve 2". */
  place: string;
  status: "winner" | "reserve" | "member";
  /** From 1, among the winners or the reserves of its stratum. */
  number: number;
  rank: number;
  isRanked: boolean;
  /** These two are empty if there is none, and have what cannot be seen escaped. */
  stratum: string;
  prize: string;
  /** The same two as they are written. */
  keys: string[];
  prizeName: string | null;
  group: string | null;
  chance: number | null;
}

export interface Entry extends Placing {
  text: string;
  /** The text, with what cannot be seen escaped. */
  shown: string;
  cells: string[];
  /** Whether a warning says that another record or key looks like it. */
  hasLookAlike: boolean;
  /** Who it is, if a sealed list was drawn with its receipts. */
  receipt: string | null;
  private: { columns: string[]; cells: string[] } | null;
}

export interface Match {
  record: number;
  cells: string[];
  shown: string;
  hasLookAlike: boolean;
  /** Matches of one search share it if they are one person's. */
  person: number;
  fate: "takes-part" | "excluded" | "picked" | "holder-picked" | "not-picked";
  /** Each time that it was picked, or its holder was. */
  picks: Placing[];
  weight: string | null;
  /** If `where` leaves it out: that condition in words. */
  condition: string | null;
}

export interface Found {
  isListed: boolean;
  lines: string[];
  count: number;
  isOnePerson: boolean;
  /** The first 100. */
  matches: Match[];
  /** Up to 10 that are like it, whatever their accents, marks, spaces and leading zeros. */
  near: Match[];
  /** If nothing matches: why. */
  problem: Problem | null;
}

export interface CommitOptions extends Wording, PlanOptions {
  reading?: Reading;
  rules: Rules;
  prizes?: string[];
  unique?: string;
  /** Results whose winners are left out. */
  earlier?: string[];
  drandRound?: number;
  seedDigits?: number;
}

export interface CheckOptions extends Wording {
  planDigest?: string;
  encoding?: string;
}

export interface DrawOptions extends Wording {
  /** The round, as drand serves it. */
  beacon?: string;
  seed?: string;
  receipts?: Content;
  encoding?: string;
}

export interface InstantOptions extends Wording, Randomness {
  reading?: Reading;
  rules: Rules;
}

/** Sentences for a working paper: where the randomness came from, and how to repeat the draw. */
export interface Provenance {
  source?: string[];
  repeat?: string[];
}

export interface Range {
  /** From 0. */
  from?: number;
  count?: number;
}

export interface TableOptions {
  /** An `.xlsx` file, in place of text. */
  workbook?: boolean;
  /** With who each entry is, from the receipts that `draw` was given. */
  private?: boolean;
}

function range({ from = 0, count = 2 ** 32 - 1 }: Range): unknown[] {
  return [whole("from", from), whole("count", count)];
}

export abstract class Outcome<Facts extends About> {
  readonly about: Facts;
  /** @internal */
  readonly job: Job;

  /** @internal */
  constructor(job: Job) {
    this.job = job;
    this.about = job.ask("about");
  }

  /** The winners and then the reserves, or the members group by group. */
  entries(part: Range = {}): Entry[] {
    return this.job.ask({ entries: [...range(part), true] });
  }

  /** The entries as a file for a spreadsheet, in which no text becomes a formula. */
  table({ workbook = false, private: isPrivate = false }: TableOptions = {}): Uint8Array {
    return this.job.ask({ table: { is_workbook: workbook, is_private: isPrivate } });
  }

  /** Gives its memory back at once, without waiting for the garbage collector. */
  free(): void {
    this.job.free();
  }
}

/** A sample or an assignment from a file, with no plan. */
export class InstantDraw extends Outcome<About> {
  static of(list: List, { reading, rules, seed, pool, ...rest }: InstantOptions): InstantDraw {
    const inputs = { list, pool: poolOf({ seed, pool }) };
    return new InstantDraw(new Job(jobOf(rules), { ...reading, ...rules, ...rest }, inputs));
  }

  /** A working paper, with the file's digest. */
  paper({ source = [], repeat = [] }: Provenance = {}): string {
    return this.job.ask({ paper: { source, repeat, has_digest: true } });
  }
}

/** A plan that has been checked against its list, before its round or after it. */
export class CheckedDraw extends Outcome<AboutDraw> {
  static commit(list: List, { reading, rules, ...rest }: CommitOptions): CheckedDraw {
    // Callers may pass their settings for drand along with a seed's source, where they mean nothing.
    const unused = rest.seedFrom == null ? {} : { drandChain: undefined, allowPast: undefined };
    return new CheckedDraw(
      new Job("commit", { ...reading, ...rules, ...rest, ...unused }, { list }),
    );
  }

  static inspect(plan: Content, list: List, options: CheckOptions = {}): CheckedDraw {
    return new CheckedDraw(new Job("inspect", options, { list, document: plan }));
  }

  static draw(plan: Content, list: List, options: DrawOptions): CheckedDraw {
    return new CheckedDraw(new Job("draw", options, { list, document: plan }));
  }

  static verify(
    result: Content,
    list: List,
    options: CheckOptions & { seed?: string } = {},
  ): CheckedDraw {
    return new CheckedDraw(new Job("verify", options, { list, document: result }));
  }

  /** Looks for a name, an address or any cell. In a sealed list it takes the id and its code. */
  find(text: string, code?: string): Found {
    return this.job.ask({ find: [text, code] });
  }

  /** The list in its own order, with how each record fared. */
  records(part: Range = {}): Match[] {
    return this.job.ask({ records: range(part) });
  }

  /** What `verify` checks, once the draw is made. */
  result(): string {
    return this.job.text("result");
  }
}
