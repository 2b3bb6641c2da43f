// A doubt about the list or a rule, as a question with buttons beside its row.
import type { Problem, Remedy } from "entropool";
import type { JSX } from "preact";
import { go, reveal } from "../route.js";
import { Button, Card, More, Own, Sentences } from "../ui/controls.js";
import { sentence } from "../words.js";
import { useDerived } from "../work/derived.js";
import { FIELDS, FORMATS, labelOf, READING } from "./fields.js";
import { attempt, doubtId, editable, type Form } from "./form.js";
import { readingOf } from "./options.js";

const TITLES: Partial<Record<Problem["kind"], string>> = {
  "unclear-header": "Does the first row hold headings?",
  "unclear-format": "How should the list be read?",
  "unclear-sheet": "Which sheet is the list?",
  total: "Is this row a total?",
  footer: "Is this row a note?",
  "short-row": "Is this row a note?",
  title: "Is this row a title?",
  duplicates: "Someone is on the list twice",
  "can-win-twice": "Some people have several rows",
  namesakes: "Are these the same person?",
  identifying: "Could the public list give someone away?",
  "look-alikes": "These look alike",
  "no-such-column": "A rule needs a column that this list lacks",
  "round-is-past": "That time has passed",
};

/** What the button says that gives an option this value. */
const ANSWERS: Record<string, string> = {
  "header true": "It holds the headings",
  "header false": "It is an entry",
  "csv true": "It is a table",
  "lines true": "Each line is one entry",
  "everyLine true": "Count blank lines too",
  "jsonl true": "It is JSON Lines",
  "keepTotal true": "It is an entry",
  "allowShortRows true": "It is an entry",
  "skip 0": "It belongs to the table",
  skip: "Leave it out",
  skipLast: "Leave it out",
  "allowDuplicates true": "Each row counts",
  "ignoreUnmatched true": "They did not enter",
  "atMost true": "Take everyone",
  "allowPast true": "It is only a rehearsal",
};

/** The title and the row say all of these. */
const SHOWN_BY_ROW: Problem["kind"][] = ["unclear-header", "total", "footer", "short-row", "title"];

type Action = [label: string, act: () => void];

function stepOf(key: string): string {
  if (key === "id" || READING.some((field) => field.key === key)) return "run";
  return /^(drand|seed|allowPast)/.test(key) ? "announce" : "rules";
}

function actionsOf(form: Form, { option, value, choices }: Remedy, isLast: boolean): Action[] {
  if (option === null) return [];
  const key = FORMATS.includes(option) ? "format" : option;
  const [reading, rule] = [READING, FIELDS].map((all) => all.find((field) => field.key === key));
  const label = key === "order" ? "Priority by" : labelOf(key, form.job.value);
  const isThere = reading || (rule ? form.uses(key) : form.task === "run" || key === "order");
  if (!label || !isThere || (key === "oncePer" && form.values.value.cluster)) return [];
  const give = (given: string | number | boolean): (() => void) => {
    const isTick = (reading ?? rule)?.type === "tick" || key === "allowPast";
    const own =
      key === "format"
        ? option
        : isTick
          ? given === true
          : String(given).replace(/^['"](.)['"]$/, "$1");
    return () => (reading ? form.setReading(key, own) : form.set(key, own));
  };
  if (key === "oncePer") {
    const { isHidden, id } = form.values.value;
    if (isHidden === "yes" && id) return [["Each person can win once", give(id as string)]];
    const columns = form.columns.value;
    if (columns.length <= 4)
      return columns.map(([own, name]) => [
        columns.length > 1 ? `One win for each ${name}` : "Each name can win once",
        give(own),
      ]);
  }
  if (key === "skipLast" && value === null)
    return isLast
      ? [[ANSWERS.skipLast, give(Number(form.readingValues.value.skipLast || 0) + 1)]]
      : [];
  if (key === "sheet" && choices.length > 0) return choices.map((sheet) => [sheet, give(sheet)]);
  if (value !== null && rule?.type !== "own" && rule?.type !== "lines") {
    const type = (reading ?? rule)?.type;
    const choice = Array.isArray(type)
      ? type.find(([own]) => own === String(value).replace(/^['"](.)['"]$/, "$1"))?.[1]
      : undefined;
    return [
      [
        ANSWERS[`${option} ${value}`] ??
          ANSWERS[option] ??
          choice ??
          (value === true ? label : `${label}: ${value}`),
        give(value),
      ],
    ];
  }
  const lead = (): void => {
    if (form.task === "run") go(stepOf(key));
    reveal(key);
  };
  return [[`Go to “${label}”`, lead]];
}

/** A row amid the entries cannot be skipped, so it is taken out of this page's copy of the list. */
function removal(form: Form, line: number, cells: string[]): Action[] {
  const list = form.list.value;
  const text = list && !form.readingValues.value.encoding ? editable(list) : undefined;
  if (!list || text === undefined || cells.some((cell) => /[\r\n]/.test(cell))) return [];
  const remove = (): void => {
    const lines = text.match(/[^\r\n]*(?:\r\n?|\n|$)/g) ?? [];
    form.list.value = {
      name: list.name,
      content: lines.filter((_, at) => at !== line - 1).join(""),
    };
  };
  return [["Delete this row", remove]];
}

function words({ place, reason, kind }: Problem): string {
  return sentence(
    place?.line && place.role === "list" ? `line ${place.line}: ${reason}` : reason,
    kind,
  );
}

function Question({
  form,
  all,
  isError,
}: {
  form: Form;
  all: Problem[];
  isError: boolean;
}): JSX.Element {
  const [first] = all;
  const [list, readingValues, line] = [
    form.list.value,
    form.readingValues.value,
    first.place?.role === "list" ? first.place.line : null,
  ];
  const { value: row, isBusy } = useDerived(
    (work) => {
      const reading = attempt(() => readingOf(readingValues)).value;
      return list && line && reading ? work("rowAt", list, reading, line) : undefined;
    },
    [list, readingValues, line],
  );
  const isAboutLines =
    !isError && (first.kind === "unclear-format" || first.kind === "unclear-header");
  const offered = first.remedies.filter(({ option }) => isError || option !== "allowDuplicates");
  const actions = isBusy
    ? []
    : offered.flatMap((remedy) => actionsOf(form, remedy, row?.isLast ?? false));
  if (
    line &&
    row?.cells &&
    !row.isLast &&
    ["total", "short-row", "extra-header"].includes(first.kind)
  )
    actions.unshift(...removal(form, line, row.cells));
  const edits = first.remedies
    .filter(({ option }) => option === null)
    .map(({ text }) => sentence(text));
  const accept = (): void => {
    form.accepted.value = [...form.accepted.value, ...all.map(doubtId)];
  };
  const hasAccept =
    !isError && !isAboutLines && !actions.some(([label]) => label === "It is an entry");
  return (
    <Card tone="ask" title={TITLES[first.kind]}>
      {row?.cells ? (
        <>
          {!SHOWN_BY_ROW.includes(first.kind) && <p>{words(first)}</p>}
          <p class="row">
            <span>Row {line}</span>
            {row.cells.filter(Boolean).map((cell, at) => (
              <Own key={at}>{cell}</Own>
            ))}
          </p>
        </>
      ) : (
        <p>{words(first)}</p>
      )}
      {all.length > 1 && (
        <More title={`${all.length - 1 + first.unlisted} more like it`}>
          <Sentences all={all.slice(1).map(words)} exact />
        </More>
      )}
      <div class="buttons">
        {actions.map(([label, act]) => (
          <Button key={label} onClick={act}>
            <Own>{label}</Own>
          </Button>
        ))}
        {hasAccept && <Button onClick={accept}>That is fine</Button>}
      </div>
      {actions.length > 0 && offered.some(({ option }) => option === "oncePer") && (
        <p class="hint">
          With one win each, every row is still a ticket. Someone on two rows has about twice the
          chance.
        </p>
      )}
      {edits.length > 0 &&
        !actions.some(([label]) => label === "Delete this row" || label === ANSWERS.skipLast) && (
          <p class="hint">{`${actions.length > 0 ? "Or else" : "To put it right"}${line ? ", in your list" : ""}: ${edits.join(" Or: ")}`}</p>
        )}
    </Card>
  );
}

/** One question for each kind. Rows at the end come from the last, since each uncovers the one before it. */
function byKind(all: Problem[]): Problem[][] {
  const kinds = [...new Set(all.map(({ kind }) => kind))].filter((kind) => kind !== "more");
  const ofKind = (kind: string): Problem[] => all.filter((each) => each.kind === kind);
  return kinds.map((kind) =>
    kind === "total" || kind === "short-row" ? ofKind(kind).reverse() : ofKind(kind),
  );
}

export function Questions({
  form,
  error,
  warnings = [],
}: {
  form: Form;
  error?: Problem;
  warnings?: Problem[];
}): JSX.Element {
  const open = warnings.filter(
    (each) =>
      !form.accepted.value.includes(doubtId(each)) &&
      each.kind !== "blank-lines" &&
      each.kind !== "mixed-line-ends",
  );
  const isHint =
    error?.kind === "missing-option" && error.place === null && error.remedies.length === 0;
  return (
    <div aria-live="polite">
      {isHint && <p class="hint todo">{words(error)}</p>}
      {byKind(error ? (isHint ? [] : [error, ...error.others]) : open).map((all) => (
        <Question key={all[0].kind} form={form} all={all} isError={error !== undefined} />
      ))}
    </div>
  );
}
