// Picking names, making teams or sampling a ledger, at once.
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Examples } from "../examples.js";
import { doubtId } from "../form/form.js";
import { JobChoice, ListChoice } from "../form/list.js";
import { Questions } from "../form/questions.js";
import { RuleFields } from "../form/rules.js";
import { focusHeading } from "../route.js";
import { save } from "../save.js";
import { Button, Card, More, Radios, Sentences, Text, Working } from "../ui/controls.js";
import { Outcome } from "../ui/outcome.js";
import { Warnings } from "../ui/plan.js";
import { counted } from "../words.js";
import { work } from "../work/client.js";
import {
  dice,
  draw,
  dropResult,
  form,
  isSaved,
  type Result,
  result,
  rollsUsed,
  text,
  trial,
} from "./state.js";

/** These depend on what is drawn, so those of a trial would mislead. */
const OF_THE_RESULT = [
  "no-place",
  "empty-group",
  "unbalanced",
  "empty-places",
  "added-places",
  "unequal-chances",
];

function diceInWords(): string {
  const [{ value: own, problem }, { value: used }, bits] = [
    dice.value,
    rollsUsed.value,
    trial.value.value?.bits,
  ];
  if (problem || !own) return problem?.reason ?? "";
  const typed = `${counted(own.rolls.length, "roll")} so far.`;
  if (used === undefined || bits === undefined) return typed;
  if (used !== null)
    return `${typed} That is enough: the draw will use ${used === own.rolls.length ? "all of them" : `the first ${used}`}.`;
  return `${typed} Roll about ${Math.max(Math.ceil(bits / Math.log2(own.sides)) - own.rolls.length, 1)} more.`;
}

function Luck(): JSX.Element {
  const typed = (name: string) => ({
    id: name,
    value: text(name),
    onChange: (value: string) => form.set(name, value),
  });
  return (
    <Card>
      <Radios
        {...typed("from")}
        label="Where does the luck come from?"
        choices={[
          ["", "This device"],
          ["dice", "Dice that I roll"],
          ["seed", "A seed that I type"],
        ]}
      />
      {text("from") === "seed" && (
        <Text {...typed("seed")} label="Seed" hint="The same text always gives the same result." />
      )}
      {text("from") === "dice" && (
        <>
          <Text {...typed("rolls")} label="Rolls" hint="Type each as it falls, such as 3 1 4." />
          <p aria-live="polite">{diceInWords()}</p>
          <More title="Another kind of die">
            <Text
              {...typed("sides")}
              kind="number"
              label="Sides of the die"
              hint="It has 6 unless you say otherwise."
            />
          </More>
        </>
      )}
    </Card>
  );
}

function Asking(): JSX.Element {
  const { value, problem, isBusy } = trial.value;
  const asked = new Set(form.listDoubts.value.map(doubtId));
  const warnings =
    value?.details.warnings.filter(
      (each) => !asked.has(doubtId(each)) && !OF_THE_RESULT.includes(each.kind),
    ) ?? [];
  const hasLuck =
    text("from") === "dice"
      ? typeof rollsUsed.value.value === "number"
      : text("from") !== "seed" || text("seed") !== "";
  const hasJob = form.jobName.value !== "";
  return (
    <>
      <p class="hint">
        For a draw that others must be able to check, <a href="#run">run a public one</a>.
      </p>
      <JobChoice form={form} jobs={["pick", "teams", "audit"]} />
      <ListChoice form={form} />
      {!form.list.value && <Examples task="now" />}
      {form.list.value && !hasJob && <p class="hint todo">Choose what the draw is for, above.</p>}
      {form.list.value && form.preview.value.last && hasJob && (
        <>
          <RuleFields form={form} />
          <Questions form={form} error={problem} warnings={warnings} />
          <Luck />
          {isBusy && <Working what="Trying the rules" />}
          {!form.reading.value && !form.preview.value.isBusy && (
            <p class="hint todo">First settle the list, above.</p>
          )}
          <Button look="main" disabled={!value || form.isOpen(warnings) || !hasLuck} onClick={draw}>
            Draw
          </Button>
        </>
      )}
    </>
  );
}

function Drawn({ own }: { own: Result }): JSX.Element {
  const { id, about, list, source, repeat } = own;
  const keeping = (keep: () => unknown) => async (): Promise<void> => {
    await keep();
    isSaved.value = true;
  };
  const stem = list.name.replace(/\.\w+$/, "");
  return (
    <>
      <Outcome
        draw={own}
        by={form.values.value.by as string[] | undefined}
        title={form.jobName.value === "audit" ? counted(about.counts.winners, "item") : "Picked"}
      />
      <div class="buttons">
        <Button
          look="main"
          onClick={keeping(async () =>
            save(`${stem}-drawn.xlsx`, await work("workbook", id, false)),
          )}
        >
          Save as a spreadsheet
        </Button>
        <Button
          onClick={keeping(async () =>
            save(`${stem}-working-paper.txt`, await work("paper", id, { source, repeat })),
          )}
        >
          Save the working paper
        </Button>
        <Button onClick={() => print()}>Print</Button>
        {text("from") === "" && <Button onClick={() => dropResult() && draw()}>Draw again</Button>}
        <Button onClick={dropResult}>Change the list or the rules</Button>
      </div>
      <Warnings
        all={about.details.warnings.filter(
          (each) => each.kind !== "unequal-chances" && !form.accepted.value.includes(doubtId(each)),
        )}
      />
      <Card title="How it was drawn">
        <Sentences all={about.rules} />
        <Sentences all={source} exact />
        <More title="Repeat it with the command">
          <pre>{repeat.join("\n")}</pre>
          {typeof list.content === "string" && (
            <Button onClick={() => save(list.name, list.content)}>
              Save the list as {list.name}
            </Button>
          )}
        </More>
      </Card>
    </>
  );
}

export function Now(): JSX.Element {
  const own = result.value;
  useEffect(focusHeading, [own]);
  return (
    <>
      <h1>{own ? (own.about.groups.length > 0 ? "The groups" : "The result") : "Draw now"}</h1>
      {own ? <Drawn own={own} /> : <Asking />}
    </>
  );
}
