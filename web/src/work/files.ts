// In the worker: what the user's files are, and what can be told of a list's rows.
import {
  type Content,
  InstantDraw,
  identify,
  preview,
  type Reading,
  type Role,
  type Sealed,
} from "entropool";
import { bytesOf, fromBase64, textOf } from "../bytes.js";

export interface Named {
  name: string;
  content: Content;
}

export interface Known extends Named {
  role: Role | "work" | "damaged" | "empty-page";
}

/** Reads what it can, and asks nothing. */
const LENIENT: Reading = { keepTotal: true, allowShortRows: true };

export function isWorkbook(content: Content): boolean {
  return (
    typeof content !== "string" && content[0] === 0x50 && content[1] === 0x4b && content[2] === 3
  );
}

function attempt<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function roleOf(content: Content): Role {
  if (!isWorkbook(content)) return attempt(() => identify(content)) ?? "list";
  const rows = attempt(() => preview(content, { ...LENIENT, header: false }).cells) ?? [];
  return identify(rows.join("\n")) === "receipts" ? "receipts" : "list";
}

/** The two files in the data of a published page. */
export function unpack(name: string, data: string): Known[] {
  const [first, list] = attempt(() => data.split(" ").map(fromBase64)) ?? [];
  const role = first && roleOf(first);
  if (!list || (role !== "plan" && role !== "result"))
    return [{ name, content: "", role: "damaged" }];
  return [
    { name, content: first, role },
    { name, content: list, role: "list" },
  ];
}

export function recognise({ name, content }: Named): Known[] {
  const start = textOf(bytesOf(content).subarray(0, 200));
  if (start.startsWith('{"format":"entropool work"')) return [{ name, content, role: "work" }];
  // One that is cut short or badly edited is no JSON, and must not pass for a list.
  const label = /^\s*\{\s*"format": *"entropool (plan|result)"/.exec(start)?.[1];
  if (label) return [{ name, content, role: label as Role }];
  if (!/^\s*<!doctype html/i.test(start)) return [{ name, content, role: roleOf(content) }];
  const page = textOf(content);
  const opening = /<script id="published"[^>]*>/.exec(page);
  const isWhole = /<\/html>\s*$/.test(page);
  if (!opening || !isWhole)
    return [{ name, content: "", role: isWhole ? "empty-page" : "damaged" }];
  const from = opening.index + opening[0].length;
  return unpack(name, page.slice(from, page.indexOf("<", from)));
}

/** The cells on a line of a short list, and whether one more row skipped at the end would be that one. */
export function rowAt(
  list: Named,
  reading: Reading,
  line: number,
): { cells?: string[]; isLast: boolean } {
  const skipLast = (reading.skipLast ?? 0) + 1;
  const shorter = attempt(() => preview(list, { header: false, ...reading, ...LENIENT, skipLast }));
  const from = { ...reading, ...LENIENT, header: false, skip: line - 1, skipLast: 0 };
  return {
    cells: list.content.length < 1e6 ? attempt(() => preview(list, from).cells[0]) : undefined,
    isLast: shorter?.leftOut.some((each) => Number(/\d+/.exec(each)) === line) ?? false,
  };
}

/** A workbook for a mail merge: headings, and then a row for each person with their code. */
export function codesTable(
  { receipts, extension }: Sealed,
  headings: string[],
  isNamed: boolean,
): Uint8Array {
  const isJson = extension === "jsonl";
  const table = {
    delimiter: receipts.trimEnd().at(-65),
    header: isNamed,
    skip: 0,
    quotes: extension !== "txt",
  };
  const reading = isJson ? { jsonl: true } : { ...LENIENT, ...table };
  const all = InstantDraw.of(receipts, { reading, rules: { fraction: 1 } });
  const names = all.about.columns.length > 0 ? all.about.columns : [...headings, "code", "entry"];
  const people = new Map(
    all.entries().map(({ cells }) => [cells.find((cell) => /^[0-9a-f]{64}$/.test(cell)), cells]),
  );
  all.free();
  const line = (cells: string[]): string =>
    cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join();
  const once = InstantDraw.of([names, ...people.values()].map(line).join("\n"), {
    reading: { ...LENIENT, delimiter: ",", header: true, quotes: true, skip: 0 },
    rules: { fraction: 1 },
  });
  const book = once.table({ workbook: true });
  once.free();
  return book;
}
