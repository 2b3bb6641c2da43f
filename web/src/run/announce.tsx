// The third step: the time, what will be public, and the files.
import type { JSX } from "preact";
import { textOf } from "../bytes.js";
import { Search, WholeList } from "../check/search.js";
import { OTHER_LABELS } from "../form/fields.js";
import { Questions } from "../form/questions.js";
import { pageWith } from "../published.js";
import { go } from "../route.js";
import { save, saveReminder, stem } from "../save.js";
import {
  Button,
  Card,
  More,
  Own,
  Radios,
  Select,
  Table,
  Text,
  type TextKind,
  Tick,
  Working,
} from "../ui/controls.js";
import { ofRole } from "../ui/given.js";
import { Fingerprint, isDue, Rules, titleOf, Warnings, When } from "../ui/plan.js";
import { entries } from "../words.js";
import { problem, work } from "../work/client.js";
import { useDerived } from "../work/derived.js";
import type { Known } from "../work/files.js";
import { files, inspected, mayLoseResult, savedDigest, setFiles } from "./drawing.js";
import { saveWork } from "./saved.js";
import { announcement, form, hasUnsavedWork, markSaved, text } from "./state.js";

type Announcement = NonNullable<typeof announcement.value.value>;

export function Typed({
  name,
  kind,
  hint,
}: {
  name: string;
  kind?: TextKind;
  hint?: string;
}): JSX.Element {
  return (
    <Text
      id={name}
      kind={kind}
      label={OTHER_LABELS[name]}
      hint={hint}
      value={text(name)}
      onChange={(value) => form.set(name, value)}
    />
  );
}

function Source(): JSX.Element {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  return (
    <Card>
      <Radios
        id="source"
        label="Where does the luck come from?"
        value={text("source")}
        choices={[
          ["", "A public random number, at a set time"],
          ["seed", "Dice or another seed, made in public"],
        ]}
        onChange={(value) => form.set("source", value)}
      />
      {text("source") === "seed" ? (
        <>
          <Typed name="seedFrom" hint="Such as: ten dice, rolled at the meeting on 1 March." />
          <Typed
            name="seedDigits"
            kind="number"
            hint="Such as 10. Nobody can then choose how to write it."
          />
        </>
      ) : (
        <>
          <Typed
            name="drandAfter"
            kind="time"
            hint={`In your time zone, ${zone}. Leave time to publish the announcement first.`}
          />
          <More title="More about the random number">
            <p class="hint">
              It comes from drand, which independent organisations run together. Nobody can know it
              early.
            </p>
            <Tick
              id="allowPast"
              label={OTHER_LABELS.allowPast}
              hint="It allows a time that has passed, and the result says so."
              value={form.values.value.allowPast === true}
              onChange={(value) => form.set("allowPast", value)}
            />
            <Typed name="drandRound" kind="number" hint="In place of the time." />
            <Select
              id="drandChain"
              label={OTHER_LABELS.drandChain}
              value={text("drandChain")}
              choices={[
                ["", "quicknet"],
                ["default", "The older chain"],
              ]}
              onChange={(value) => form.set("drandChain", value)}
            />
          </More>
        </>
      )}
    </Card>
  );
}

function Public({ own }: { own: Announcement }): JSX.Element {
  const { about, sealed } = own;
  const first = useDerived((ask) => ask("records", own.id, 0, 5), [own.id]).value?.map(
    ({ cells }) => cells.map((cell, at) => (sealed && at === 0 ? `${cell.slice(0, 10)}…` : cell)),
  );
  return (
    <Card title="What will be public" tone="public">
      <p>
        <strong>
          <Own>{titleOf(about)}</Own>
        </strong>
      </p>
      <When about={about} />
      <p>
        {sealed
          ? `${entries(about.records)}, with only these columns. In “entry”, a scramble stands for each name.`
          : `Your whole list: all ${entries(about.records)} with every column, and any rows that are left out of the draw.`}
      </p>
      {first && (
        <Table
          label="The first public entries"
          head={first[0].map((_, at) => about.columns[at] ?? "")}
          rows={first}
        />
      )}
      <More title="See all of it, and try the search" lazy>
        <Search draw={own} />
        <WholeList draw={own} />
      </More>
      <p class="hint">
        The rules below are public too.
        {sealed &&
          " Your own list, its other columns, the codes and whom you left out stay private."}
      </p>
    </Card>
  );
}

function Saving({ own }: { own: Announcement }): JSX.Element {
  const { about, list, sealed } = own;
  const [title, name] = [titleOf(about), stem(titleOf(about))];
  const [fixed] = ofRole(files.value, "plan");
  const isFixed = fixed !== undefined && textOf(fixed.content) === about.plan;
  const fix = (): void => {
    const from = "your announcement";
    const receipts: Known[] = sealed
      ? [{ name: "your work", content: sealed.receipts, role: "receipts" }]
      : [];
    if (!isFixed)
      setFiles([
        { name: from, content: about.plan, role: "plan" },
        { name: from, content: list.content, role: "list" },
        ...receipts,
      ]);
  };
  /** The plan that is saved to be published is the one that the last step draws. */
  const publishing = (then: () => void) => async (): Promise<void> => {
    if (about.beacon && !about.rehearsal && isDue(about)) {
      throw problem(
        "round-is-past",
        "The time of the draw has passed. Choose a later one before you announce it.",
      );
    }
    if (!isFixed && !mayLoseResult()) return;
    fix();
    then();
    savedDigest.value = about.digest;
  };
  /** A private file never takes the place of a plan that may be public already. */
  const keeping = (then: () => unknown) => (): unknown => {
    if (!fixed) fix();
    return then();
  };
  const savePage = (): void => {
    save(`${name}-announcement.html`, pageWith(about.plan, list.content, title));
    if (!sealed) markSaved();
  };
  const saveCodes = async (): Promise<void> => {
    const [headings, preview] = [
      form.columns.value.map((_, at) => `column ${at + 1}`),
      form.preview.value.value,
    ];
    if (sealed)
      save(
        `${name}-private-codes.xlsx`,
        await work("codesTable", sealed, headings, Boolean(preview?.columns.length)),
      );
  };
  return (
    <>
      {sealed && (
        <Card title="Save, and keep private" tone="private">
          <Button look="main" onClick={keeping(saveWork)}>
            Save my work and the codes
          </Button>
          <p class="hint">
            Open this file on the day of the draw. Without the codes you cannot tell who won.
          </p>
          <Button onClick={keeping(saveCodes)}>Save the codes for a mail merge</Button>
          <p class="hint">
            A spreadsheet with a row for each person. Send each their own code before the draw.
          </p>
        </Card>
      )}
      <Card title="Save, and publish before the draw" tone="public">
        <Button look="main" onClick={publishing(savePage)}>
          Save the announcement
        </Button>
        <p class="hint">
          One page that holds the rules and the list, and checks itself. Put it on a website, or
          send it round.
        </p>
        <p>
          Also post this fingerprint where it gets a date that you cannot change, such as in an
          e-mail to everyone:
        </p>
        <Fingerprint digest={about.digest} />
        {about.beacon && (
          <Button onClick={() => saveReminder(title, about.beacon?.due ?? "", about.digest)}>
            Add to my calendar
          </Button>
        )}
        <More title="Files for the command">
          <div class="buttons">
            <Button onClick={publishing(() => save("plan.json", about.plan))}>Save the plan</Button>
            <Button onClick={keeping(() => save(`public-${list.name}`, list.content))}>
              Save the public list
            </Button>
            {sealed && (
              <Button
                onClick={keeping(() =>
                  save(`private-receipts.${sealed.extension}`, sealed.receipts),
                )}
              >
                Save the private receipts
              </Button>
            )}
          </div>
        </More>
      </Card>
      {savedDigest.value !== about.digest && (
        <p class="hint todo">This announcement is not saved yet.</p>
      )}
      {isFixed && sealed && hasUnsavedWork.value && (
        <p class="hint todo">Your work and the codes are not saved yet.</p>
      )}
      <Button look="main" disabled={!isFixed} onClick={() => go("draw")}>
        Next: the draw
      </Button>
    </>
  );
}

/** It shows once the form no longer gives the plan that was saved. */
export function Changed(): JSX.Element | null {
  const [before, now] = [
    inspected.value.value?.about.digest,
    announcement.value.value?.about.digest,
  ];
  if (!before || !now || before === now) return null;
  return (
    <Card tone="ask" title="You changed the draw after saving its announcement">
      <p>
        The draw will follow the saved one, unless you save a new announcement. If the old one is
        already public, tell everyone that the new one replaces it, before the draw.
      </p>
    </Card>
  );
}

export function Announce(): JSX.Element {
  const { value, problem: error, isBusy } = announcement.value;
  const hasPassed = error?.kind === "round-is-past";
  return (
    <>
      <Source />
      <Questions
        form={form}
        error={
          hasPassed
            ? {
                ...error,
                reason: "Its random number is already known, so the draw would not be fair.",
              }
            : error
        }
      />
      {isBusy && <Working what="Making the announcement" />}
      {value && (
        <>
          <Changed />
          <Public own={value} />
          <Rules about={value.about} title="The rules, as entrants will read them" />
          <Warnings all={value.about.details.warnings} />
          <Saving own={value} />
        </>
      )}
    </>
  );
}
