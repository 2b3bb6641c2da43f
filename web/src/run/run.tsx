// A public draw, in four steps.
import type { JSX } from "preact";
import { Examples } from "../examples.js";
import { OTHER_LABELS } from "../form/fields.js";
import { doubtId } from "../form/form.js";
import { JobChoice, ListChoice } from "../form/list.js";
import { Questions } from "../form/questions.js";
import { RuleFields } from "../form/rules.js";
import { go } from "../route.js";
import { Button, Card, More, Radios, Select, Sentences, Tick, Working } from "../ui/controls.js";
import { Announce, Typed } from "./announce.js";
import { Draw, resume } from "./draw.js";
import { files } from "./drawing.js";
import { begin, saveWork } from "./saved.js";
import {
  areRulesReady,
  draft,
  form,
  hasUnsavedWork,
  id,
  isHidden,
  listLacks,
  text,
} from "./state.js";

export const STEPS: Record<string, [name: string, heading: string]> = {
  run: ["List", "Who is in the draw?"],
  rules: ["Rules", "What are the rules?"],
  announce: ["Announce", "Announce the draw"],
  draw: ["Draw", "Make the draw"],
};

function Names(): JSX.Element {
  const columns = form.columns.value;
  const keep = (form.values.value.keep ?? []) as string[];
  const choose = (value: string): void => {
    form.set("isHidden", value);
    const address =
      form.preview.value.last?.cells[0]?.findIndex((cell) => cell.includes("@")) ?? -1;
    if (!id.value) form.set("id", columns[columns.length === 1 ? 0 : address]?.[0] ?? "");
  };
  const tick = (column: string, isOn: boolean): void =>
    form.set("keep", isOn ? [...keep, column] : keep.filter((each) => each !== column));
  return (
    <Card title="Names">
      <Radios
        id="isHidden"
        label="The list will be public. Should it show who entered?"
        value={text("isHidden")}
        choices={[
          ["no", "Show the whole list"],
          ["yes", "Hide the names, and give each person a code"],
        ]}
        onChange={choose}
      />
      {isHidden.value && (
        <>
          <Select
            id="id"
            label={OTHER_LABELS.id}
            hint="People will type this with their code, so it must tell them apart."
            value={id.value}
            choices={[["", "Choose a column"], ...columns]}
            onChange={(column) => form.set("id", column)}
          />
          {columns.length > 1 && (
            <More title={OTHER_LABELS.keep}>
              <p class="hint">
                Columns that the rules need are always public. The others stay private, unless you
                tick them.
              </p>
              {columns.map(
                ([column, label], at) =>
                  column !== id.value && (
                    <Tick
                      key={column}
                      id={`keep-${at}`}
                      label={label}
                      value={keep.includes(column)}
                      onChange={(isOn) => tick(column, isOn)}
                    />
                  ),
              )}
            </More>
          )}
        </>
      )}
    </Card>
  );
}

function ListStep(): JSX.Element {
  return (
    <>
      {!form.list.value && (
        <p class="hint">
          Coming back to a draw? <a href="#draw">Open your announcement or your saved work</a>.
        </p>
      )}
      <JobChoice form={form} jobs={["raffle", "school", "race", "teams", "audit"]} />
      <ListChoice form={form} onOther={resume} />
      {form.list.value ? form.preview.value.last && <Names /> : <Examples task="run" />}
      {listLacks.value && <p class="hint todo">{listLacks.value}</p>}
      <Button look="main" disabled={listLacks.value !== undefined} onClick={() => go("rules")}>
        Next: the rules
      </Button>
    </>
  );
}

function RulesStep(): JSX.Element {
  const { value, problem, isBusy } = draft.value;
  const asked = new Set(form.listDoubts.value.map(doubtId));
  const warnings = new Map(value?.warnings.map((each) => [doubtId(each), each]));
  return (
    <>
      <RuleFields form={form}>
        <Typed name="title" hint="Such as Spring raffle 2027. Give each draw its own." />
      </RuleFields>
      <Questions
        form={form}
        error={problem}
        warnings={[...warnings.values()].filter((each) => !asked.has(doubtId(each)))}
      />
      {isBusy && <Working what="Trying the rules" />}
      {value && (
        <Card title="In words">
          <Sentences all={value.words} />
        </Card>
      )}
      {!text("title").trim() && <p class="hint todo">Give the draw a title.</p>}
      <Button look="main" disabled={!areRulesReady.value} onClick={() => go("announce")}>
        Next: the announcement
      </Button>
    </>
  );
}

function Step({ step }: { step: string }): JSX.Element {
  if (step === "run") return <ListStep />;
  if (step === "draw") return <Draw />;
  const isListOpen = listLacks.value !== undefined;
  if (step === "rules" && !isListOpen) return <RulesStep />;
  if (step === "announce" && !isListOpen && areRulesReady.value) return <Announce />;
  if (form.preview.value.isBusy || draft.value.isBusy) return <Working />;
  return (
    <p>
      First finish{" "}
      <a href={isListOpen ? "#run" : "#rules"}>{isListOpen ? "the list" : "the rules"}</a>.
    </p>
  );
}

export function Run({ step }: { step: string }): JSX.Element {
  const hasWork = form.list.value !== undefined;
  return (
    <>
      <nav aria-label="Steps" class="steps">
        {Object.entries(STEPS).map(([own, [name]]) => (
          <a key={own} href={`#${own}`} aria-current={own === step ? "step" : undefined}>
            {name}
          </a>
        ))}
      </nav>
      <h1>{STEPS[step][1]}</h1>
      <Step step={step} />
      {(hasWork || files.value.length > 0) && (
        <div class="keeping">
          {hasWork && (
            <p class="hint">
              {hasUnsavedWork.value
                ? "This page keeps nothing. To go on another day, save your work as a private file."
                : "This page keeps nothing once you close it."}
            </p>
          )}
          <div class="buttons">
            {hasWork && (
              <Button look="link" onClick={saveWork}>
                Save my work
              </Button>
            )}
            <Button look="link" onClick={() => begin({})}>
              Start a new draw
            </Button>
          </div>
        </div>
      )}
    </>
  );
}
