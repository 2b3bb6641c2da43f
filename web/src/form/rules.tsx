// The fields of the rules.
import type { JSX } from "preact";
import { textOf } from "../bytes.js";
import {
  Button,
  Card,
  type Children,
  type Choices,
  Files,
  More,
  Own,
  Select,
  Text,
  Tick,
  Working,
} from "../ui/controls.js";
import { ofRole, recognised } from "../ui/given.js";
import { problem } from "../work/client.js";
import type { Field, Value } from "./fields.js";
import type { Form } from "./form.js";
import { areNumbers, MOST_SECTIONS, ordering, sectionId, sectionName } from "./options.js";

const NONE: Choices = [["", "None"]];
/** More levels than this are surely the wrong column. */
const MOST_LEVELS = 30;

interface SimpleProps {
  field: Field;
  columns: Choices;
  value: Value | undefined;
  onChange: (value: Value) => void;
}

export function Simple({
  field: { key, label, hint, type },
  columns,
  value,
  onChange,
}: SimpleProps): JSX.Element {
  const common = { id: key, label, hint, onChange };
  const text = typeof value === "string" ? value : "";
  if (type === "tick") return <Tick {...common} value={value === true} />;
  if (Array.isArray(type)) return <Select {...common} value={text} choices={type} />;
  if (type === "column" || type === "own")
    return (
      <Select
        {...common}
        value={text}
        choices={[
          ...(key === "excludeBy"
            ? ([["", "The first column, or the one that names people"]] as Choices)
            : NONE),
          ...columns,
        ]}
      />
    );
  return (
    <Text
      {...common}
      value={text}
      kind={type === "count" ? "number" : type === "size" ? "text" : "lines"}
    />
  );
}

interface OwnProps {
  form: Form;
  field: Field;
}

function By({ form, field }: OwnProps): JSX.Element {
  const chosen = (form.values.value.by ?? []) as string[];
  const change = (at: number, column: string): void =>
    form.set(
      "by",
      [...new Set([...chosen.slice(0, at), column, ...chosen.slice(at + 1)])].filter(Boolean),
    );
  return (
    <>
      {[...chosen, ""].map((column, at) => (
        <Select
          key={at}
          id={at === 0 ? "by" : `by-${at}`}
          label={at === 0 ? field.label : `And by${at > 1 ? ` (${at + 1})` : ""}`}
          value={column}
          choices={[...NONE, ...form.columns.value]}
          onChange={(own) => change(at, own)}
        />
      ))}
    </>
  );
}

function Quotas({ form }: OwnProps): JSX.Element {
  const { last = [], isBusy } = form.sections.value;
  const typed = (form.values.value.quotas ?? {}) as Record<string, string>;
  const sections =
    last.length > MOST_SECTIONS
      ? []
      : [...last].sort((one, other) =>
          sectionName(one).localeCompare(sectionName(other), "en", { numeric: true }),
        );
  return (
    <div id="quotas" class="quotas" tabIndex={-1}>
      {sections.map((keys, at) => (
        <Text
          key={sectionId(keys)}
          id={`quota-${at}`}
          label={`Places for ${sectionName(keys)}`}
          value={typed[sectionId(keys)] ?? ""}
          onChange={(text) => form.set("quotas", { ...typed, [sectionId(keys)]: text })}
        />
      ))}
      {isBusy && <Working what="Reading the column" />}
    </div>
  );
}

function Order({ form, levels }: { form: Form; levels: string[] }): JSX.Element {
  if (areNumbers(levels)) return <p class="hint">The lowest number goes first.</p>;
  if (levels.length > MOST_LEVELS)
    return (
      <p class="hint todo">
        This column has {levels.length} different values. Priority needs one with only a few.
      </p>
    );
  const { order, rest } = ordering((form.values.value.order ?? []) as string[], levels);
  const choose = (level: string): void =>
    form.set("order", [
      ...order,
      level,
      ...(rest.length === 2 ? rest.filter((each) => each !== level) : []),
    ]);
  return (
    <fieldset id="order" tabIndex={-1}>
      <legend>
        {rest.length === 0
          ? "The order of priority"
          : `Who comes ${order.length === 0 ? "first" : "next"}?`}
      </legend>
      {order.length > 0 && (
        <ol>
          {order.map((level) => (
            <li key={level}>
              <Own>{level}</Own>
            </li>
          ))}
        </ol>
      )}
      <div class="buttons">
        {rest.map((level, at) => (
          <Button key={at} onClick={() => choose(level)}>
            <Own>{level}</Own>
          </Button>
        ))}
        {order.length > 0 && (
          <Button look="link" onClick={() => form.set("order", [])}>
            Change the order
          </Button>
        )}
      </div>
    </fieldset>
  );
}

function Priority({ form, field }: OwnProps): JSX.Element {
  const levels = form.levels.value.value?.flat().filter(Boolean);
  return (
    <>
      <Simple
        field={field}
        columns={form.columns.value}
        value={form.values.value.priority}
        onChange={(column) => form.set("priority", column)}
      />
      {levels && <Order form={form} levels={levels} />}
    </>
  );
}

function Where({ form, field }: OwnProps): JSX.Element {
  const rows = (form.values.value.where ?? []) as string[][];
  const change = (at: number, part: number) => (text: string) =>
    form.set(
      "where",
      rows.map((row, number) =>
        number === at ? row.map((own, index) => (index === part ? text : own)) : row,
      ),
    );
  return (
    <fieldset id="where" tabIndex={-1}>
      <legend>{field.label}</legend>
      {rows.length === 0 && (
        <p class="hint">Everyone. A condition could be that “paid” is “yes”.</p>
      )}
      {rows.map(([column, test, value], at) => (
        <div class="condition" key={at}>
          <Select
            id={`where-column-${at}`}
            label="Only if the column"
            value={column}
            choices={[["", "Choose one"], ...form.columns.value]}
            onChange={change(at, 0)}
          />
          <Select
            id={`where-test-${at}`}
            label="Is or is not"
            value={test}
            choices={[
              ["=", "is"],
              ["!=", "is not"],
            ]}
            onChange={change(at, 1)}
          />
          <Text
            id={`where-value-${at}`}
            label="This value"
            value={value}
            onChange={change(at, 2)}
          />
          <Button
            look="link"
            onClick={() =>
              form.set(
                "where",
                rows.filter((_, number) => number !== at),
              )
            }
          >
            Remove this condition
          </Button>
        </div>
      ))}
      <Button onClick={() => form.set("where", [...rows, ["", "=", ""]])}>Add a condition</Button>
    </fieldset>
  );
}

function Earlier({ form, field }: OwnProps): JSX.Element {
  const results = (form.values.value.earlier ?? []) as string[][];
  const add = async (files: File[]): Promise<void> => {
    const added = ofRole(await recognised(files), "result").map(({ name, content }) => [
      name,
      textOf(content),
    ]);
    if (added.length === 0)
      throw problem(
        "wrong-document",
        "That is not the result of a draw. Choose the page or the file of its result.",
      );
    form.set("earlier", [...results, ...added]);
  };
  return (
    <Files id="earlier" label={field.label} multiple quiet onFiles={add}>
      {results.map(([name], at) => (
        <p key={at}>
          The winners of <Own>{name}</Own> are left out.{" "}
          <Button
            look="link"
            onClick={() =>
              form.set(
                "earlier",
                results.filter((_, number) => number !== at),
              )
            }
          >
            Let them in
          </Button>
        </p>
      ))}
    </Files>
  );
}

const OWN: Record<string, (props: OwnProps) => JSX.Element> = {
  by: By,
  quotas: Quotas,
  priority: Priority,
  where: Where,
  earlier: Earlier,
};

/** A column of tickets that is only shown would look as if it counted. */
function UnusedTickets({ form }: { form: Form }): JSX.Element | null {
  const { weight, proportionalTo } = form.values.value;
  const column = form.columns.value.find(([, name]) => /^(tickets?|weights?|entries)$/i.test(name));
  if (!column || weight || proportionalTo || !form.uses("weight")) return null;
  return (
    <p class="hint todo">
      The column <Own>{column[1]}</Own> does not count towards anyone's chance.{" "}
      <Button look="link" onClick={() => form.set("weight", column[0])}>
        Make it count
      </Button>
    </p>
  );
}

export function RuleFields({ form, children }: Children & { form: Form }): JSX.Element {
  const [{ asks }, fields, values] = [form.job.value, form.fields.value, form.values.value];
  // A list of plain names has no column to ask about.
  const isPlain = form.columns.value.length < 2;
  const isAsked = ({ key, type }: Field): boolean =>
    asks.includes(key) && !(isPlain && (type === "column" || type === "own"));
  const others = fields.filter((field) => !isAsked(field));
  const isUsed = (value: Value | undefined): boolean =>
    Array.isArray(value) ? value.length > 0 : Boolean(value);
  const used = others.filter(({ key }) => isUsed(form.typed.value[key])).length;
  const shown = (field: Field): JSX.Element => {
    const Special = OWN[field.key];
    if (Special) return <Special key={field.key} form={form} field={field} />;
    return (
      <Simple
        key={field.key}
        field={field}
        columns={form.columns.value}
        value={values[field.key]}
        onChange={(value) => form.set(field.key, value)}
      />
    );
  };
  return (
    <Card title="The rules">
      {children}
      {fields
        .filter(isAsked)
        .sort((one, other) => asks.indexOf(one.key) - asks.indexOf(other.key))
        .map(shown)}
      <UnusedTickets form={form} />
      <More title={used > 0 ? `More rules (${used} in use)` : "More rules"}>
        {others.map(shown)}
      </More>
    </Card>
  );
}
