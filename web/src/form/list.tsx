// Choosing the job and the list.
import type { JSX } from "preact";
import {
  Button,
  Card,
  Files,
  More,
  Own,
  Radios,
  Sentences,
  Table,
  Text,
  Working,
} from "../ui/controls.js";
import { recognised } from "../ui/given.js";
import { entries } from "../words.js";
import { problem } from "../work/client.js";
import type { Known } from "../work/files.js";
import { JOBS, READING } from "./fields.js";
import { editable, type Form } from "./form.js";
import { Questions } from "./questions.js";
import { Simple } from "./rules.js";

const PASTED = "list.txt";

export function JobChoice({ form, jobs }: { form: Form; jobs: string[] }): JSX.Element {
  const choose = (name: string): void => {
    form.jobName.value = name;
  };
  return (
    <Radios
      id="job"
      label="What is it for?"
      value={form.jobName.value}
      choices={jobs.map((name) => [name, JOBS[name].name])}
      onChange={choose}
    />
  );
}

function Preview({ form }: { form: Form }): JSX.Element | null {
  const { value, isBusy } = form.preview.value;
  if (isBusy) return <Working what="Reading the list" />;
  if (!value) return null;
  if (value.records === 0) return <p class="hint todo">This list has no entries.</p>;
  const head = Array.from(
    { length: value.width },
    (_, at) => value.columns[at] ?? (value.width === 1 ? "Entry" : ""),
  );
  return (
    <>
      <p>
        <strong>{entries(value.records)}</strong>
        {value.records > value.cells.length && `. These are the first ${value.cells.length}:`}
      </p>
      <Table label="The first entries" head={head} rows={value.cells} />
      <Sentences
        all={value.leftOut.filter(
          (_, at) => value.columns.length === 0 || value.leftOut.length > 1 || at > 0,
        )}
      />
    </>
  );
}

/** `onOther` may take a file that is no list, and says whether it did. */
export function ListChoice({
  form,
  onOther,
}: {
  form: Form;
  onOther?: (files: Known[]) => boolean;
}): JSX.Element {
  const list = form.list.value;
  const isFile = list !== undefined && typeof list.content !== "string";
  const text = list && editable(list);
  const open = async ([file]: File[]): Promise<void> => {
    const known = await recognised([file]);
    if (known.length === 1 && (known[0].role === "list" || known[0].role === "receipts"))
      form.setList({ name: file.name, content: known[0].content });
    else if (!onOther?.(known))
      throw problem(
        "wrong-document",
        "That file is not a list of entries. Choose a spreadsheet, a CSV file or a text file.",
      );
  };
  const { problem: error } = form.preview.value;
  return (
    <>
      <Card title="The list">
        <Files
          id="list"
          label={isFile ? "Choose the file again" : "Choose a file"}
          quiet={list !== undefined}
          onFiles={open}
        >
          {isFile ? (
            <p>
              <Own>{list.name}</Own>
            </p>
          ) : (
            !list && <p>A spreadsheet, a CSV file or a text file. It stays on this device.</p>
          )}
        </Files>
        {isFile ? (
          <div class="buttons">
            {text !== undefined && (
              <Button
                look="link"
                onClick={() => {
                  form.list.value = { name: list.name, content: text };
                }}
              >
                Edit it here
              </Button>
            )}
            <Button look="link" onClick={() => form.setList(undefined)}>
              Paste a list instead
            </Button>
          </div>
        ) : (
          <Text
            id="pasted"
            kind="lines"
            label="Or paste the entries"
            hint="One on each line."
            value={(list?.content as string) ?? ""}
            onChange={(content) =>
              form.setList(content ? { name: list?.name ?? PASTED, content } : undefined)
            }
          />
        )}
        <Preview form={form} />
        {list && (
          <More title="How the list is read">
            {READING.map((field) => (
              <Simple
                key={field.key}
                field={field}
                columns={[]}
                value={form.readingValues.value[field.key]}
                onChange={(value) => form.setReading(field.key, value)}
              />
            ))}
          </More>
        )}
      </Card>
      <Questions form={form} error={error} warnings={form.listDoubts.value} />
    </>
  );
}
