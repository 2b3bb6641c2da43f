// Generated from draws/src/options/table.rs by `make header`.
import type { Values } from "./values.js";

export interface AllOptions {
  /** How many to pick: a number, or a share such as 10%; strata share it in proportion. */
  n?: Values["Size"];
  /** Pick this many from each stratum. */
  each?: Values["Count"];
  /** A table of each stratum's places: the columns of the strata, then places, each a number or a share. */
  quotas?: Values["Quotas"];
  /** Go on for so many reserves in each stratum, or for all. */
  reserves?: Values["Reserves"];
  /** Give all there are if there are too few. */
  atMost?: Values["Flag"];
  /** Give the picks in the order in which they were drawn, not the file's. */
  ordered?: Values["Flag"];
  /** Put each pick back, so that it can come again. */
  replace?: Values["Flag"];
  /** Pick at a fixed interval from a random start. */
  systematic?: Values["Flag"];
  /** Each record is a ticket, and nobody in this column wins twice. */
  oncePer?: Values["Column"];
  /** Fill places tier by tier: lowest number first, or as in tier=first,second. */
  priority?: Values["Priority"];
  /** Add each pick's chance and design weight. */
  chances?: Values["Flag"];
  /** Multiply each chance by that of an earlier stage, which this column has. */
  priorChance?: Values["Numbers"];
  /** Draw each pick by the weights in this column, as with tickets. */
  weight?: Values["Numbers"];
  /** Make each record's chance proportional to this column, as in an audit. */
  proportionalTo?: Values["Numbers"];
  /** The decimal mark, for a number like 1,234. */
  decimal?: "point" | "comma";
  /** What to do with a negative number. */
  credits?: "skip" | "absolute";
  /** What to do with an empty cell. */
  empty?: "skip";
  /** Each group's share, such as 80,10,10. */
  shares?: Values["Shares"];
  /** Make the fewest groups of at most this size. */
  groupSize?: Values["Count"];
  /** How many groups; without strata or clusters the first ones get the odd records. */
  groups?: Values["Count"];
  /** The size of each group, such as 4,4,4. */
  sizes?: Values["Counts"];
  /** What to call the groups in place of 1, 2, 3. */
  names?: Values["Texts"];
  /** Only the records with COLUMN=VALUE, or with COLUMN!=VALUE; it can be repeated. */
  where?: Values["Conditions"];
  /** Draw within each value of this column; it can be repeated. */
  by?: Values["RepeatedColumn"];
  /** Keep the records with one value of this column together. */
  cluster?: Values["Column"];
  /** Tell values apart that differ only in case. */
  keepCase?: Values["Flag"];
  /** Leave out the records in this file, or the winners of this result. */
  exclude?: Values["Exclusions"];
  /** Match the exclusions with this column, not with a whole row or its first cell. */
  excludeBy?: Values["Column"];
  /** Allow exclusions that match no record, as in a standing list. */
  ignoreUnmatched?: Values["Flag"];
  /** Places and shares count records, not clusters, and a cluster may lie in several strata. */
  countRecords?: Values["Flag"];
  /** Whether a cluster that does not fit waits, is admitted whole, or is split; it waits unless told. */
  ifFull?: "wait" | "admit" | "split";
  /** Which tier a cluster has if its records differ. */
  mixedTiers?: "best" | "worst";
  /** The arms and their ratio, such as drug=2,placebo=1. */
  arms?: Values["Arms"];
  /** The lengths that a block may have, such as 3,6. */
  lengths?: Values["Counts"];
  /** Make a list for each of these, such as north,south. */
  strata?: Values["Names"];
  /** Let each list depend only on the seed and its own name, so that strata can be added later. */
  perStratum?: Values["Flag"];
  /** The column that says who someone is, such as an e-mail address. */
  id?: Values["Column"];
  /** The columns that the rules need, which will be public. */
  keep?: Values["Columns"];
  /** Name the draw, which makes it independent of others on the same round. */
  title?: Values["Text"];
  /** Name the places, such as bicycle,hamper,mug. */
  prizes?: Values["Names"];
  /** Refuse a list in which a value of this column stands twice. */
  unique?: Values["Column"];
  /** Allow records that are equal but for case or outer spaces; one person can then win twice. */
  allowDuplicates?: Values["Flag"];
  /** Draw from the first round of the drand beacon at or after this time, such as 2027-03-01T12:00:00Z. */
  drandAfter?: Values["Time"];
  /** Draw from this round. */
  drandRound?: Values["Count"];
  /** The beacon's chain, which is quicknet unless one is given. */
  drandChain?: "quicknet" | "default";
  /** Allow a round that is already due, for a rehearsal. */
  allowPast?: Values["Flag"];
  /** Draw from another future public value, described here. */
  seedFrom?: Values["Text"];
  /** That value is exactly so many digits, with nothing between them. */
  seedDigits?: Values["Count"];
  /** The round as drand serves it. */
  beacon?: Values["File"];
  /** The public value of a plan that does not use drand: to draw from, or to compare with a result's. */
  seed?: Values["Text"];
  /** Show who the entries of a sealed list are, from the receipts that seal wrote. */
  receipts?: Values["File"];
  /** The digest that was published before the draw. */
  planDigest?: Values["Text"];
  /** Look for this entry: a name, an address, any cell of it, or the id that a sealed list hides. */
  find?: Values["Text"];
  /** The code on your receipt, for a sealed list. */
  code?: Values["Text"];
  /** Give the records group by group. */
  grouped?: Values["Flag"];
  /** The first row names the columns: print it again, and do not count it. */
  header?: Values["Flag"];
  /** Leave out this many lines at the top, such as a title. */
  skip?: Values["Count"];
  /** Leave out this many rows at the end, such as a note. */
  skipLast?: Values["Count"];
  /** The sheet of a workbook: its name, or its number from 1. */
  sheet?: Values["Text"];
  /** Read a table, whatever the file is called. */
  csv?: Values["Flag"];
  /** Read JSON Lines, whose top-level keys are the columns. */
  jsonl?: Values["Flag"];
  /** Read a record from each line that is not blank. */
  lines?: Values["Flag"];
  /** Read every line as a record, blank ones too; only LF ends one. */
  everyLine?: Values["Flag"];
  /** The table's separator, if it is unclear: one character, or tab. */
  delimiter?: Values["Delimiter"];
  /** A quoted cell may span lines, even ones that look like rows. */
  quotes?: Values["Flag"];
  /** A row that looks like a total is a record like the others. */
  keepTotal?: Values["Flag"];
  /** A row of one cell is a record whose other cells are empty. */
  allowShortRows?: Values["Flag"];
  /** The list's encoding, if it is not UTF-8, UTF-16 or Windows-1252. */
  encoding?: Values["Encoding"];
}

export interface KeysOf {
  preview: "header" | "skip" | "skipLast" | "sheet" | "csv" | "jsonl" | "lines" | "everyLine" | "delimiter" | "quotes" | "keepTotal" | "allowShortRows" | "encoding";
  sample: "n" | "each" | "quotas" | "reserves" | "atMost" | "ordered" | "replace" | "systematic" | "oncePer" | "priority" | "chances" | "priorChance" | "weight" | "proportionalTo" | "decimal" | "credits" | "empty" | "where" | "by" | "cluster" | "keepCase" | "exclude" | "excludeBy" | "ignoreUnmatched" | "countRecords" | "ifFull" | "mixedTiers" | "header" | "skip" | "skipLast" | "sheet" | "csv" | "jsonl" | "lines" | "everyLine" | "delimiter" | "quotes" | "keepTotal" | "allowShortRows" | "encoding";
  shuffle: "header" | "skip" | "skipLast" | "sheet" | "csv" | "jsonl" | "lines" | "everyLine" | "delimiter" | "quotes" | "keepTotal" | "allowShortRows" | "encoding";
  assign: "shares" | "groupSize" | "groups" | "sizes" | "names" | "where" | "by" | "cluster" | "keepCase" | "exclude" | "excludeBy" | "ignoreUnmatched" | "countRecords" | "grouped" | "header" | "skip" | "skipLast" | "sheet" | "csv" | "jsonl" | "lines" | "everyLine" | "delimiter" | "quotes" | "keepTotal" | "allowShortRows" | "encoding";
  blocks: "n" | "arms" | "lengths" | "strata" | "perStratum" | "seed";
  seal: "exclude" | "excludeBy" | "ignoreUnmatched" | "id" | "keep" | "header" | "skip" | "skipLast" | "sheet" | "csv" | "jsonl" | "lines" | "everyLine" | "delimiter" | "quotes" | "keepTotal" | "allowShortRows" | "encoding";
  commit: "n" | "each" | "quotas" | "reserves" | "atMost" | "ordered" | "replace" | "systematic" | "oncePer" | "priority" | "chances" | "priorChance" | "weight" | "proportionalTo" | "decimal" | "credits" | "empty" | "shares" | "groupSize" | "groups" | "sizes" | "names" | "where" | "by" | "cluster" | "keepCase" | "exclude" | "excludeBy" | "ignoreUnmatched" | "countRecords" | "ifFull" | "mixedTiers" | "title" | "prizes" | "unique" | "allowDuplicates" | "drandAfter" | "drandRound" | "drandChain" | "allowPast" | "seedFrom" | "seedDigits" | "header" | "skip" | "skipLast" | "sheet" | "csv" | "jsonl" | "lines" | "everyLine" | "delimiter" | "quotes" | "keepTotal" | "allowShortRows" | "encoding";
  inspect: "planDigest" | "find" | "code" | "encoding";
  draw: "beacon" | "seed" | "receipts" | "encoding";
  verify: "seed" | "planDigest" | "find" | "code" | "encoding";
}

/** Later releases add kinds. */
export type Kind = "unknown-option" | "bad-value" | "conflict" | "missing-option" | "too-large" | "unreadable" | "unwritable" | "changed" | "randomness" | "no-memory" | "more" | "not-text" | "encoding" | "unclear-format" | "unclear-delimiter" | "unclear-quotes" | "unclear-header" | "extra-header" | "headers-differ" | "title" | "footer" | "total" | "short-row" | "long-row" | "not-json-lines" | "doubled-key" | "blank-lines" | "mixed-line-ends" | "unclear-sheet" | "no-such-sheet" | "hidden-cells" | "merged-cells" | "formula" | "no-such-column" | "unclear-column" | "empty-cell" | "not-a-number" | "not-a-chance" | "negative-number" | "unclear-decimal" | "mixed-currencies" | "rounded" | "unfit-text" | "merged-spellings" | "look-alikes" | "disguised" | "duplicates" | "too-few" | "sizes-differ" | "unequal-chances" | "empty-group" | "no-place" | "empty-places" | "added-places" | "never-fits" | "lost-tickets" | "lone-records" | "placeholder-key" | "unbalanced" | "earlier-weights" | "unmatched-condition" | "bad-quota" | "mixed-unit" | "unknown-tier" | "odd-tier" | "empty-tier" | "unmatched-exclusion" | "wide-exclusion" | "near-exclusion" | "reserves-take-part" | "namesakes" | "private-text" | "identifying" | "can-win-twice" | "no-title" | "free-seed" | "plan-version-1" | "keep-the-file" | "round-is-past" | "beacon-needed" | "seed-needed" | "bad-beacon" | "bad-seed" | "invalid-document" | "wrong-document" | "newer-version" | "wrong-list" | "false-claim" | "not-a-digest" | "wrong-digest" | "wrong-seed" | "wrong-result" | "wrong-receipts" | "seed-unchecked" | "entrants-unchecked" | "time-unchecked" | "not-found" | "code-needed" | "bad-code" | "wrong-code";

export const TABLE: [key: string, name: string, kind: keyof Values, jobs: string[]][] = [
  ["n", "count", "Size", ["sample", "commit", "blocks"]],
  ["each", "each", "Count", ["sample", "commit"]],
  ["quotas", "quotas", "Quotas", ["sample", "commit"]],
  ["reserves", "reserves", "Reserves", ["sample", "commit"]],
  ["atMost", "at-most", "Flag", ["sample", "commit"]],
  ["ordered", "ordered", "Flag", ["sample", "commit"]],
  ["replace", "replace", "Flag", ["sample", "commit"]],
  ["systematic", "systematic", "Flag", ["sample", "commit"]],
  ["oncePer", "once-per", "Column", ["sample", "commit"]],
  ["priority", "priority", "Priority", ["sample", "commit"]],
  ["chances", "chances", "Flag", ["sample", "commit"]],
  ["priorChance", "prior-chance", "Numbers", ["sample", "commit"]],
  ["weight", "weight", "Numbers", ["sample", "commit"]],
  ["proportionalTo", "proportional-to", "Numbers", ["sample", "commit"]],
  ["decimal", "decimal", "Choice", ["sample", "commit"]],
  ["credits", "credits", "Choice", ["sample", "commit"]],
  ["empty", "empty", "Choice", ["sample", "commit"]],
  ["shares", "shares", "Shares", ["assign", "commit"]],
  ["groupSize", "group-size", "Count", ["assign", "commit"]],
  ["groups", "groups", "Count", ["assign", "commit"]],
  ["sizes", "sizes", "Counts", ["assign", "commit"]],
  ["names", "names", "Texts", ["assign", "commit"]],
  ["where", "where", "Conditions", ["sample", "assign", "commit"]],
  ["by", "by", "RepeatedColumn", ["sample", "assign", "commit"]],
  ["cluster", "cluster", "Column", ["sample", "assign", "commit"]],
  ["keepCase", "keep-case", "Flag", ["sample", "assign", "commit"]],
  ["exclude", "exclude", "Exclusions", ["sample", "assign", "commit", "seal"]],
  ["excludeBy", "exclude-by", "Column", ["sample", "assign", "commit", "seal"]],
  ["ignoreUnmatched", "ignore-unmatched", "Flag", ["sample", "assign", "commit", "seal"]],
  ["countRecords", "count-records", "Flag", ["sample", "assign", "commit"]],
  ["ifFull", "if-full", "Choice", ["sample", "commit"]],
  ["mixedTiers", "mixed-tiers", "Choice", ["sample", "commit"]],
  ["arms", "arms", "Arms", ["blocks"]],
  ["lengths", "lengths", "Counts", ["blocks"]],
  ["strata", "strata", "Names", ["blocks"]],
  ["perStratum", "per-stratum", "Flag", ["blocks"]],
  ["id", "id", "Column", ["seal"]],
  ["keep", "keep", "Columns", ["seal"]],
  ["title", "title", "Text", ["commit"]],
  ["prizes", "prizes", "Names", ["commit"]],
  ["unique", "unique", "Column", ["commit"]],
  ["allowDuplicates", "allow-duplicates", "Flag", ["commit"]],
  ["drandAfter", "drand-after", "Time", ["commit"]],
  ["drandRound", "drand-round", "Count", ["commit"]],
  ["drandChain", "drand-chain", "Choice", ["commit"]],
  ["allowPast", "allow-past", "Flag", ["commit"]],
  ["seedFrom", "seed-from", "Text", ["commit"]],
  ["seedDigits", "seed-digits", "Count", ["commit"]],
  ["beacon", "beacon", "File", ["draw"]],
  ["seed", "seed", "Text", ["draw", "verify", "blocks"]],
  ["receipts", "receipts", "File", ["draw"]],
  ["planDigest", "plan-digest", "Text", ["inspect", "verify"]],
  ["find", "find", "Text", ["inspect", "verify"]],
  ["code", "code", "Text", ["inspect", "verify"]],
  ["grouped", "grouped", "Flag", ["assign"]],
  ["header", "header", "Flag", ["preview", "sample", "shuffle", "assign", "seal", "commit"]],
  ["noHeader", "no-header", "Flag", ["preview", "sample", "shuffle", "assign", "seal", "commit"]],
  ["skip", "skip", "Count", ["preview", "sample", "shuffle", "assign", "seal", "commit"]],
  ["skipLast", "skip-last", "Count", ["preview", "sample", "shuffle", "assign", "seal", "commit"]],
  ["sheet", "sheet", "Text", ["preview", "sample", "shuffle", "assign", "seal", "commit"]],
  ["csv", "csv", "Flag", ["preview", "sample", "shuffle", "assign", "seal", "commit"]],
  ["jsonl", "jsonl", "Flag", ["preview", "sample", "shuffle", "assign", "seal", "commit"]],
  ["lines", "lines", "Flag", ["preview", "sample", "shuffle", "assign", "seal", "commit"]],
  ["everyLine", "every-line", "Flag", ["preview", "sample", "shuffle", "assign", "seal", "commit"]],
  ["delimiter", "delimiter", "Delimiter", ["preview", "sample", "shuffle", "assign", "seal", "commit"]],
  ["quotes", "quotes", "Flag", ["preview", "sample", "shuffle", "assign", "seal", "commit"]],
  ["noQuotes", "no-quotes", "Flag", ["preview", "sample", "shuffle", "assign", "seal", "commit"]],
  ["keepTotal", "keep-total", "Flag", ["preview", "sample", "shuffle", "assign", "seal", "commit"]],
  ["allowShortRows", "allow-short-rows", "Flag", ["preview", "sample", "shuffle", "assign", "seal", "commit"]],
  ["encoding", "encoding", "Encoding", ["preview", "sample", "shuffle", "assign", "seal", "commit", "inspect", "draw", "verify"]],
];
