// The controls and boxes that every screen is made of.
import type { Problem } from "entropool";
import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { sentence } from "../words.js";
import { asProblem, progress } from "../work/client.js";

export interface Children {
  children?: ComponentChildren;
}

export function Card({
  title,
  tone = "",
  id,
  children,
}: Children & { title?: ComponentChildren; tone?: string; id?: string }): JSX.Element {
  return (
    <section class={`card ${tone}`} id={id} tabIndex={id ? -1 : undefined}>
      {title && <h2>{title}</h2>}
      {children}
    </section>
  );
}

/** Its content is made only once it has been opened, if it is `lazy`. */
export function More({
  title,
  lazy,
  children,
}: Children & { title: string; lazy?: boolean }): JSX.Element {
  const [wasOpened, setOpened] = useState(false);
  return (
    <details onToggle={() => setOpened(true)}>
      <summary>{title}</summary>
      {(wasOpened || !lazy) && children}
    </details>
  );
}

export function Working({ what = "Working" }: { what?: string }): JSX.Element {
  const done = progress.value;
  return (
    <p class="working">
      {what}…
      {done === undefined ? (
        <progress key="unknown" aria-label={what} />
      ) : (
        <progress aria-label={what} value={done} />
      )}
    </p>
  );
}

export function Trouble({ problem }: { problem?: Problem }): JSX.Element | null {
  return problem ? (
    <p class="card bad" role="alert">
      {sentence(problem.reason, problem.kind)}
    </p>
  ) : null;
}

interface ButtonProps extends Children {
  /** It may take time, and fail. */
  onClick: () => unknown;
  look?: "main" | "link";
  disabled?: boolean;
  label?: string;
}

export function Button({ onClick, look, disabled, label, children }: ButtonProps): JSX.Element {
  const [state, setState] = useState<{ isBusy?: boolean; problem?: Problem }>({});
  const click = (): void => {
    const answer = state.isBusy || onClick();
    if (!(answer instanceof Promise)) return;
    setState({ isBusy: true });
    answer.then(
      () => setState({}),
      (error) => setState({ problem: asProblem(error) }),
    );
  };
  return (
    <>
      <button type="button" class={look} disabled={disabled} aria-label={label} onClick={click}>
        {children}
      </button>
      {state.isBusy && <Working />}
      <Trouble problem={state.problem} />
    </>
  );
}

export interface Labelled {
  id: string;
  label: string;
  hint?: string;
}

interface Valued<Value> extends Labelled {
  value: Value;
  onChange: (value: Value) => void;
}

function Hint({ id, hint }: Labelled): JSX.Element | null {
  return hint ? (
    <p class="hint" id={`${id}-hint`}>
      {hint}
    </p>
  ) : null;
}

function Field(props: Labelled & Children): JSX.Element {
  return (
    <div class="field">
      <label for={props.id}>{props.label}</label>
      <Hint {...props} />
      {props.children}
    </div>
  );
}

function described({ id, hint }: Labelled): { id: string; "aria-describedby"?: string } {
  return { id, "aria-describedby": hint ? `${id}-hint` : undefined };
}

export type TextKind = "text" | "number" | "lines" | "time" | "search";

export function Text(props: Valued<string> & { kind?: TextKind }): JSX.Element {
  const { kind = "text", value, onChange } = props;
  const common = {
    ...described(props),
    value,
    autocomplete: "off",
    autocapitalize: "off" as const,
    // A browser's spelling check may send the text away.
    spellcheck: false,
    onInput: (event: { currentTarget: { value: string } }) => onChange(event.currentTarget.value),
  };
  return (
    <Field {...props}>
      {kind === "lines" && <textarea rows={4} {...common} />}
      {kind === "time" && <input type="datetime-local" {...common} />}
      {kind === "search" && <input type="search" {...common} />}
      {(kind === "text" || kind === "number") && (
        <input type="text" inputMode={kind === "number" ? "numeric" : "text"} {...common} />
      )}
    </Field>
  );
}

export type Choices = [value: string, label: string][];

export function Select(props: Valued<string> & { choices: Choices }): JSX.Element {
  const { value, choices, onChange } = props;
  const gone: Choices = choices.some(([own]) => own === value)
    ? []
    : [[value, `${value} (not in this list)`]];
  return (
    <Field {...props}>
      <select
        {...described(props)}
        value={value}
        onChange={(event) => onChange(event.currentTarget.value)}
      >
        {[...choices, ...gone].map(([own, label]) => (
          <option key={own} value={own}>
            {label}
          </option>
        ))}
      </select>
    </Field>
  );
}

export function Tick(props: Valued<boolean>): JSX.Element {
  return (
    <div class="field">
      <label class="tick">
        <input
          type="checkbox"
          {...described(props)}
          checked={props.value}
          onChange={(event) => props.onChange(event.currentTarget.checked)}
        />
        <bdi>{props.label}</bdi>
      </label>
      <Hint {...props} />
    </div>
  );
}

export function Radios({
  id,
  label,
  value,
  choices,
  onChange,
}: Valued<string> & { choices: Choices }): JSX.Element {
  return (
    <fieldset class="radios" id={id} tabIndex={-1}>
      <legend>{label}</legend>
      {choices.map(([own, text]) => (
        <label key={own}>
          <input type="radio" name={id} checked={own === value} onChange={() => onChange(own)} />
          {text}
        </label>
      ))}
    </fieldset>
  );
}

interface FilesProps extends Children {
  id: string;
  label: string;
  multiple?: boolean;
  quiet?: boolean;
  onFiles: (files: File[]) => Promise<void>;
}

/** A file input that looks like a button, in a box that files can be dropped on. */
export function Files({ id, label, multiple, quiet, onFiles, children }: FilesProps): JSX.Element {
  const [state, setState] = useState<{ isBusy?: boolean; problem?: Problem }>({});
  const take = async (files: File[]): Promise<void> => {
    if (files.length === 0) return;
    setState({ isBusy: true });
    setState(
      await onFiles(files).then(
        () => ({}),
        (error) => ({ problem: asProblem(error) }),
      ),
    );
  };
  const onChange = async ({
    currentTarget: input,
  }: {
    currentTarget: HTMLInputElement;
  }): Promise<void> => {
    await take([...(input.files ?? [])]);
    // Otherwise choosing a corrected file of the same name would count as no change.
    input.value = "";
  };
  const onDrop = (event: DragEvent): void => {
    event.preventDefault();
    take([...(event.dataTransfer?.files ?? [])]);
  };
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the input inside does the same by keyboard.
    <div
      class={quiet ? "files" : "files drop"}
      onDragOver={(event) => event.preventDefault()}
      onDrop={onDrop}
    >
      {children}
      <label class={quiet ? "button" : "button main"}>
        {label}
        <input type="file" id={id} multiple={multiple} onChange={onChange} />
      </label>
      {state.isBusy && <Working what="Reading" />}
      <Trouble problem={state.problem} />
    </div>
  );
}

/** A user's text. Only what could turn it around or break it up is replaced. */
export function Own({ children }: { children: string }): JSX.Element {
  return <bdi>{children.replace(/[^\P{Cc}\s]|[\u202a-\u202e\u2066-\u2069]/gu, "\ufffd")}</bdi>;
}

export function Sentences({ all, exact }: { all: string[]; exact?: boolean }): JSX.Element {
  return (
    <ul class="sentences">
      {all.map((each) => (
        <li key={each}>{exact ? each : sentence(each)}</li>
      ))}
    </ul>
  );
}

export function Table({
  label,
  head,
  rows,
}: {
  label: string;
  head: string[];
  rows: string[][];
}): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a wide table must scroll by keyboard.
    <section class="table" aria-label={label} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {head.map((name, at) => (
              <th key={at} scope="col">
                <Own>{name.trim() || `Column ${at + 1}`}</Own>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, number) => (
            <tr key={number}>
              {row.map((cell, at) => (
                <td key={at}>
                  <Own>{cell}</Own>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
