// The state of an organiser, from the list up to the announcement.
import { batch, computed, signal } from "@preact/signals";
import type { CommitOptions, Problem, Reading, Sealed, SealOptions } from "entropool";
import { randomBytes } from "../bytes.js";
import { attempt, type Contents, Form, needed, stable } from "../form/form.js";
import { count, type Options } from "../form/options.js";
import { route } from "../route.js";
import { ofRole } from "../ui/given.js";
import { problem, type Work } from "../work/client.js";
import { derived } from "../work/derived.js";
import type { Known, Named } from "../work/files.js";
import { files, setFiles } from "./drawing.js";
import { sealing } from "./sealing.js";

export const form = new Form("run");
/** Each code follows from it and the person, so no change of the list or the rules changes a code. */
export const key = signal(randomBytes(32));

export function text(name: string): string {
  return String(form.values.value[name] ?? "");
}

export const isHidden = computed(() => text("isHidden") === "yes");
export const id = computed(() => text("id"));

/** What the first step still needs, beyond a list that can be read. */
export const listLacks = computed((): string | undefined => {
  if (!form.jobName.value) return "Choose what the draw is for.";
  if (!form.list.value) return "Choose a file, or paste the entries.";
  if (!form.reading.value) return form.preview.value.isBusy ? "" : "First settle the list, above.";
  if (!text("isHidden")) return "Choose whether the names are shown or hidden.";
  const isKnown = form.columns.value.some(([column]) => column === id.value);
  return isHidden.value && !isKnown ? "Choose the column that says who someone is." : undefined;
});

/** The list that will be public, with its rules. */
export interface Draft {
  list: Named;
  reading: Reading;
  rules: Options;
  sealed?: Sealed;
  /** The rules in words. */
  words: string[];
  /** About the organiser's own rows. */
  warnings: Problem[];
}

const privacy = stable(() =>
  isHidden.value
    ? {
        id: id.value,
        extra: (form.values.value.keep ?? []) as string[],
        columns: form.columns.value.map(([own]) => own),
      }
    : undefined,
);
const isListReady = computed(() => listLacks.value === undefined);

export function commitOptions(
  { reading, rules }: Pick<Draft, "reading" | "rules">,
  more: Options,
): CommitOptions {
  return { reading, rules, wording: form.wording.peek(), ...more } as CommitOptions;
}

const ANY_SOURCE = { title: "Draft", seedFrom: "dice" };

async function sealedDraft(
  work: Work,
  own: Draft,
  how: NonNullable<typeof privacy.value>,
  secret: Uint8Array,
): Promise<Draft> {
  const { options, rules } = sealing(own.rules, how.id, how.columns, how.extra);
  const sealed = await work("seal", own.list, {
    ...options,
    reading: own.reading,
    key: secret,
    wording: form.wording.peek(),
  } as SealOptions);
  if (sealed.entries < sealed.records && !rules.oncePer && !rules.allowDuplicates) {
    const remedies = ["oncePer", "allowDuplicates"].map((option) => ({
      option,
      value: true,
      choices: [],
      text: "",
    }));
    throw {
      ...problem(
        "can-win-twice",
        `The ${sealed.records} rows belong to ${sealed.entries} people. Should someone with several rows be able to come up more than once?`,
      ),
      remedies,
    };
  }
  const reading = {
    header: true,
    skip: 0,
    quotes: true,
    keepTotal: true,
    delimiter: sealed.list["entry".length] === ";" ? ";" : ",",
  };
  return {
    ...own,
    list: { name: "list.csv", content: sealed.list },
    reading,
    rules,
    sealed,
    warnings: [...own.warnings, ...sealed.details.warnings],
  };
}

/** The rules are tried on the organiser's own list first, so that a problem names their own rows. */
export const draft = derived((work) => {
  if (!isListReady.value) return undefined;
  const [list, reading, rules, how] = [
    form.list.value,
    form.reading.value,
    needed(form.rules.value),
    privacy.value,
  ];
  const secret = key.value;
  if (!list || !reading || !rules) return undefined;
  return work("tryPlan", list, commitOptions({ reading, rules }, ANY_SOURCE)).then(
    (about): Draft | Promise<Draft> => {
      const own = { list, reading, rules, words: about.rules, warnings: about.details.warnings };
      return how ? sealedDraft(work, own, how, secret) : own;
    },
  );
}, 200);

export const areRulesReady = computed(() => {
  const { value } = draft.value;
  return value !== undefined && !form.isOpen(value.warnings) && text("title").trim() !== "";
});

const source = stable(() =>
  attempt((): Options => {
    const title = text("title").trim().replace(/\s+/g, " ");
    const number = (name: string, label: string): number | undefined =>
      text(name).trim() ? count(text(name), { key: name, label }) : undefined;
    if (text("source") === "seed") {
      if (!text("seedFrom").trim())
        throw problem("missing-option", "Fill in “Where the seed will come from”.");
      return {
        title,
        seedFrom: text("seedFrom").trim(),
        seedDigits: number("seedDigits", "Digits in the seed"),
      };
    }
    const [drandRound, time] = [
      number("drandRound", "Number of the round"),
      new Date(text("drandAfter")),
    ];
    if (drandRound === undefined && Number.isNaN(time.getTime()))
      throw problem("missing-option", "Choose the day and the time of the draw.");
    const when = drandRound === undefined ? { drandAfter: time.toISOString() } : { drandRound };
    return {
      title,
      ...when,
      drandChain: text("drandChain") || undefined,
      allowPast: form.values.value.allowPast === true,
    };
  }),
);

const isAnnouncing = computed(() => route.value === "announce" || route.value === "draw");

export const announcement = derived((work) => {
  const own = draft.value.value;
  if (!isAnnouncing.value || !own || !areRulesReady.value) return undefined;
  return work("commit", own.list, commitOptions(own, needed(source.value) ?? {})).then((held) => {
    const list =
      held.about.list === null ? own.list : { name: "list.csv", content: held.about.list };
    return { ...held, list, sealed: own.sealed };
  });
}, 200);

const current = computed(() => [
  form.list.value,
  form.readingValues.value,
  form.typed.value,
  ofRole(files.value, "receipts")[0],
]);
const saved = signal<unknown[]>([]);

export function markSaved(): void {
  saved.value = current.value;
}

export const hasUnsavedWork = computed(
  () => form.list.value !== undefined && current.value.some((each, at) => each !== saved.value[at]),
);

export function load(contents: Contents, ownKey = randomBytes(32), announced: Known[] = []): void {
  batch(() => {
    form.load(contents);
    key.value = ownKey;
    setFiles(announced);
  });
  markSaved();
}
