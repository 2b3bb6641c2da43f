// The state of a list and its rules. All else is derived from it, so a change loses nothing.
import { batch, computed, type ReadonlySignal, signal } from "@preact/signals";
import type { InstantOptions, Kind, Preview, Problem, Reading } from "entropool";
import { bytesOf, textOf } from "../bytes.js";
import { asProblem, problem } from "../work/client.js";
import { type Derived, derived } from "../work/derived.js";
import type { Named } from "../work/files.js";
import { FIELDS, type Field, JOBS, type Value, type Values, wordingOf } from "./fields.js";
import {
  conditionsOf,
  type Options,
  optionOf,
  priorityOf,
  quotasOf,
  readingOf,
} from "./options.js";

/** Warnings that wait for an answer, since they may change who is in the draw or what is public. */
const ASKED: Kind[] = [
  "total",
  "footer",
  "title",
  "extra-header",
  "duplicates",
  "namesakes",
  "identifying",
  "unclear-format",
  "unclear-header",
];
const TYPING = 200;

/** It keeps its last value while the new one is equal, so that no work is done again. */
export function stable<Value>(make: () => Value): ReadonlySignal<Value> {
  const json = computed(() => JSON.stringify([make()]));
  return computed(() => JSON.parse(json.value)[0] ?? undefined);
}

export function attempt<Value>(make: () => Value | undefined): Derived<Value> {
  try {
    return { value: make() };
  } catch (error) {
    return { problem: asProblem(error) };
  }
}

/** The value, or nothing while it is awaited. Its problem is thrown. */
export function needed<Value>({ value, problem }: Derived<Value>): Value | undefined {
  if (problem) throw problem;
  return value;
}

/** The text of a list that is short enough to edit here, if it is plain UTF-8. */
export function editable({ content }: Named): string | undefined {
  if (typeof content === "string") return content;
  if (content.length > 200_000 || content.includes(0)) return undefined;
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(content);
  } catch {
    return undefined;
  }
}

function firstLine({ content }: Named): string {
  return textOf(bytesOf(content).subarray(0, 400)).split(/[\r\n]/)[0];
}

/** Doubts about plain lines, which the package would simply take as they are. */
function doubtsAboutLines({ extension, cells, columns }: Preview, reading: Values): Problem[] {
  if (extension !== "txt" || cells.length === 0) return [];
  const remedy = (option: string, value = true) => ({ option, value, choices: [], text: "" });
  if (!reading.format && cells.filter(([line]) => /[,;\t]/.test(line)).length > cells.length / 2) {
    const doubt = problem("unclear-format", "Is this a table, or is each line one name?");
    return [{ ...doubt, remedies: [remedy("csv"), remedy("lines")] }];
  }
  if (
    reading.header ||
    columns.length > 0 ||
    !/^((full |first )?names?|e-?mails?( address)?|entr(y|ies)|pupils?|students?)$/i.test(
      cells[0][0].trim(),
    )
  )
    return [];
  const doubt = problem("unclear-header", `Is "${cells[0][0]}" a heading, or an entry?`);
  return [{ ...doubt, remedies: [remedy("header"), remedy("header", false)] }];
}

export function doubtId({ kind, reason }: Problem): string {
  return `${kind} ${reason}`;
}

export class Form {
  readonly jobName = signal("");
  /** Text that was typed or pasted is a string, and a file is bytes. */
  readonly list = signal<Named | undefined>(undefined);
  readonly readingValues = signal<Values>({});
  readonly typed = signal<Values>({});
  /** The doubts that the user has looked at, and let stand. */
  readonly accepted = signal<string[]>([]);

  readonly job = computed(() => JOBS[this.jobName.value] ?? JOBS.raffle);
  readonly values = computed((): Values => ({ ...this.job.value.defaults, ...this.typed.value }));
  readonly wording = computed(() => wordingOf(this.job.value));

  readonly preview = derived((work) => {
    const list = this.list.value;
    if (!list) return undefined;
    return work("preview", list, {
      ...readingOf(this.readingValues.value),
      wording: this.wording.peek(),
    });
  }, TYPING);

  readonly listDoubts = computed((): Problem[] => {
    const { value, problem: failure } = this.preview.value;
    if (!value) return failure ? [failure] : [];
    const duplicates =
      this.task === "now" && !this.values.value.oncePer ? value.details.duplicates : [];
    const ofLines = doubtsAboutLines(value, this.readingValues.value);
    return ofLines.length > 0 ? ofLines : [...value.details.warnings, ...duplicates];
  });

  /** How the preview read the list, spelt out, since a rule that names a column could change the guess. */
  readonly reading = stable((): Reading | undefined => {
    const { value } = this.preview.value;
    if (!value || value.records === 0 || this.isOpen(this.listDoubts.value)) return undefined;
    const given = readingOf(this.readingValues.value);
    const lines = value.extension === "txt" && !given.everyLine ? { lines: true } : {};
    return value.extension === "jsonl"
      ? given
      : { ...given, ...lines, header: value.columns.length > 0 };
  });

  /** Each column's reference for the package, and its label. */
  readonly columns = computed((): [string, string][] => {
    const { columns = [], width = 0, cells = [] } = this.preview.value.last ?? {};
    return Array.from({ length: width }, (_, at) => {
      const name = columns[at]?.trim() ?? "";
      const isClear =
        !/^\d*$/.test(name) &&
        columns.filter((each) => each.trim().toLowerCase() === name.toLowerCase()).length === 1;
      if (isClear) return [name, name];
      return [
        String(at + 1),
        width === 1 ? "The whole entry" : `Column ${at + 1} (${name || cells[0]?.[at] || "empty"})`,
      ];
    });
  });

  /** The fields that count for this job, as things stand. */
  readonly fields = computed((): Field[] => {
    const [job, values] = [this.job.value, this.values.value];
    const kind = job.makesGroups ? "groups" : "sample";
    return FIELDS.filter(
      ({ only = kind, task = this.task, when }) =>
        only === kind && task === this.task && (!when || when(values)),
    ).map((field) => ({ ...field, label: job.labels?.[field.key] ?? field.label }));
  });

  /** Who takes part at all. */
  readonly #filter = stable(() =>
    attempt((): Options => {
      const { where = [], earlier = [], id, isHidden, ...values } = this.values.value;
      const own = this.fields.value.filter(({ key }) =>
        ["exclude", "excludeBy", "ignoreUnmatched", "keepCase"].includes(key),
      );
      const all: Options = Object.assign(
        conditionsOf(where as string[][]),
        ...own.map((field) => optionOf(field, values[field.key])),
      );
      if ((earlier as string[][]).length > 0)
        all.earlier = (earlier as string[][]).map(([, result]) => result);
      if (all.exclude && isHidden === "yes" && id) all.excludeBy ??= id;
      return all;
    }),
  );

  readonly sections = this.#valuesOf(() =>
    this.uses("quotas") ? (this.values.value.by as string[]) : undefined,
  );
  readonly levels = this.#valuesOf(() =>
    this.uses("priority") && this.values.value.priority
      ? [this.values.value.priority as string]
      : undefined,
  );

  /** The options of all the fields, once the list is settled. */
  readonly rules = stable(() => attempt(() => this.#rules()));

  constructor(readonly task: "run" | "now") {}

  uses(key: string): boolean {
    return this.fields.value.some((field) => field.key === key);
  }

  #valuesOf(columns: () => string[] | undefined): ReadonlySignal<Derived<string[][]>> {
    const wanted = stable(() => (this.list.value ? columns() : undefined));
    return derived((work) => {
      const [by, list, reading] = [wanted.value, this.list.value, this.reading.value];
      const filter = by && this.#filter.value.value;
      if (!filter || !list || !reading) return undefined;
      const rules = { ...filter, by, each: 1, atMost: true, ignoreUnmatched: true };
      return work("values", list, {
        reading,
        rules,
        wording: this.wording.peek(),
      } as InstantOptions);
    }, TYPING);
  }

  #rules(): Options | undefined {
    if (!this.reading.value) return undefined;
    const values = this.values.value;
    this.#checkColumns();
    const simple = this.fields.value.filter(({ type }) => type !== "own");
    const all: Options = Object.assign(
      {},
      ...simple.map((field) => optionOf(field, values[field.key])),
      needed(this.#filter.value),
    );
    if (((values.by ?? []) as string[]).length > 0) all.by = values.by;
    if (all.prizes && !["n", "each", "quotas"].some((key) => this.uses(key)))
      all.n = (all.prizes as string[]).length;
    const missing = simple.find(
      ({ key }) =>
        ["n", "each", "groups", "groupSize", "sizes", "shares"].includes(key) &&
        (all[key] ?? all.fraction) === undefined,
    );
    if (missing) throw problem("missing-option", `Fill in “${missing.label}”.`);
    if (this.uses("quotas")) {
      const sections = needed(this.sections.value);
      if (!sections) return undefined;
      Object.assign(all, quotasOf((values.quotas ?? {}) as Record<string, string>, sections));
    }
    if (this.uses("priority") && values.priority) {
      const levels = needed(this.levels.value)?.flat().filter(Boolean);
      if (!levels) return undefined;
      Object.assign(
        all,
        priorityOf(values.priority as string, (values.order ?? []) as string[], levels),
      );
    }
    return all;
  }

  /** After a change of the list, a rule must not pass to another column that happens to stand there. */
  #checkColumns(): void {
    const [values, known] = [this.values.value, this.columns.value.map(([own]) => own)];
    for (const { key, label, type } of this.fields.value) {
      if (type !== "column" && !["by", "priority", "where"].includes(key)) continue;
      const named =
        key === "where"
          ? ((values.where ?? []) as string[][]).map(([column]) => column)
          : [values[key] ?? []].flat();
      const gone = (named as string[]).find((column) => column && !known.includes(column));
      if (gone)
        throw problem(
          "no-such-column",
          `“${label}” is set to the column “${gone}”. Choose another, or none.`,
          key,
        );
    }
  }

  /** Whether one of these warnings still waits for an answer. */
  isOpen(doubts: Problem[]): boolean {
    return doubts.some(
      (doubt) => ASKED.includes(doubt.kind) && !this.accepted.value.includes(doubtId(doubt)),
    );
  }

  set(key: string, value: Value): void {
    this.typed.value = { ...this.typed.value, [key]: value };
  }

  setReading(key: string, value: Value): void {
    this.readingValues.value = { ...this.readingValues.value, [key]: value };
  }

  /** The rules stay. An answer about the old list's rows must not drop an entry of the new one. */
  setList(list: Named | undefined): void {
    const [old, { header, format, delimiter, encoding, skip }] = [
      this.list.value,
      this.readingValues.value,
    ];
    const isAlike =
      old &&
      list &&
      !skip &&
      old.name === list.name &&
      firstLine(old) === firstLine(list) &&
      !firstLine(list).startsWith("PK\x03");
    batch(() => {
      this.readingValues.value = isAlike ? { header, format, delimiter, encoding } : {};
      this.list.value = list;
    });
  }

  load({ job = "", list, reading = {}, values = {}, accepted = [] }: Contents): void {
    batch(() => {
      [this.jobName.value, this.list.value, this.readingValues.value] = [job, list, reading];
      [this.typed.value, this.accepted.value] = [values, accepted];
    });
  }
}

export interface Contents {
  job?: string;
  list?: Named;
  reading?: Values;
  values?: Values;
  accepted?: string[];
}
