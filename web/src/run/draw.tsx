// The last step, often days later.
import type { AboutDraw } from "entropool";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { textOf } from "../bytes.js";
import { pageWith } from "../published.js";
import { go } from "../route.js";
import { save, saveReminder, stem } from "../save.js";
import { seedDigits, typedSeed } from "../seed.js";
import { Button, Card, Files, More, Own, Text, Trouble, Working } from "../ui/controls.js";
import { Given, merged, ofRole, recognised } from "../ui/given.js";
import { PublicOutcome } from "../ui/outcome.js";
import { isDue, Rules, titleOf, When } from "../ui/plan.js";
import { Round } from "../ui/round.js";
import { problem, work } from "../work/client.js";
import type { Known } from "../work/files.js";
import { Changed } from "./announce.js";
import {
  drawn,
  files,
  inspected,
  mayLoseResult,
  randomness,
  resultId,
  savedResult,
  setFiles,
} from "./drawing.js";
import { openWork } from "./saved.js";

/** Takes the files of an organiser who has come back, and says whether they were any. */
export function resume(added: Known[]): boolean {
  const [[saved], [beacon]] = [ofRole(added, "work"), ofRole(added, "beacon")];
  if (saved) {
    openWork(saved);
    return true;
  }
  const useful = added.filter(({ role }) => ["plan", "list", "receipts"].includes(role));
  if (ofRole(added, "result").length > 0 || (useful.length === 0 && !beacon)) return false;
  const hasPlan = ofRole(added, "plan").length > 0;
  if (hasPlan && !mayLoseResult()) return true;
  setFiles(merged(files.value, useful));
  if (beacon) randomness.value = { beacon: textOf(beacon.content) };
  go("draw");
  return true;
}

async function add(chosen: File[]): Promise<void> {
  const added = await recognised(chosen);
  if (resume(added)) return;
  if (ofRole(added, "damaged").length > 0)
    throw problem("unreadable", "That page is damaged: part of it is missing.");
  throw problem(
    "wrong-document",
    "That is no announcement. To see a result, open it under “Check”.",
  );
}

function Seed({ about }: { about: AboutDraw }): JSX.Element {
  const [seed, setSeed] = useState("");
  const digits = seedDigits(about);
  const own = typedSeed(about, seed);
  const hint =
    digits > 0
      ? `Exactly ${digits} digits. You have typed ${own.length}.`
      : "Exactly as it was made in public.";
  const draw = (): void => {
    randomness.value = { seed: own };
  };
  return (
    <>
      <Text
        id="seed"
        kind={digits > 0 ? "number" : "text"}
        label="Seed"
        hint={hint}
        value={seed}
        onChange={setSeed}
      />
      <Button
        look="main"
        disabled={own === "" || (digits > 0 && own.length !== digits)}
        onClick={draw}
      >
        Draw
      </Button>
    </>
  );
}

function Ready({ about }: { about: AboutDraw }): JSX.Element {
  const { beacon } = about;
  if (!beacon) return <Seed about={about} />;
  if (isDue(about))
    return (
      <Round
        about={about}
        beacon={beacon}
        onRound={(round) => {
          randomness.value = { beacon: round };
        }}
      />
    );
  return (
    <>
      <p>
        The random number does not exist yet. Come back then, and open your announcement or your
        saved work here.
      </p>
      <Button onClick={() => saveReminder(titleOf(about), beacon.due, about.digest)}>
        Add to my calendar
      </Button>
    </>
  );
}

function Result({ own }: { own: NonNullable<typeof drawn.value.value> }): JSX.Element {
  const { id, about, list, hasNames } = own;
  const [title, name] = [titleOf(about), stem(titleOf(about))];
  const saveResult = (as: (result: string) => void) => async (): Promise<void> => {
    as(await work("result", id));
    savedResult.value = resultId.value;
  };
  const saveTable = async (): Promise<void> =>
    save(`${name}-${hasNames ? "private-" : ""}table.xlsx`, await work("workbook", id, hasNames));
  const again = (): void => {
    if (mayLoseResult()) randomness.value = undefined;
  };
  return (
    <>
      <Card title="Save, and publish" tone="public">
        <Button
          look="main"
          onClick={saveResult((result) =>
            save(`${name}-result.html`, pageWith(result, list.content, title)),
          )}
        >
          Save the result page
        </Button>
        <p class="hint">
          It checks itself, and everyone can find their own entry in it.
          {hasNames && " It holds no names and no codes."}
        </p>
        <More title="Files for the command">
          <Button onClick={saveResult((result) => save("result.json", result))}>
            Save the result
          </Button>
        </More>
      </Card>
      <Card
        title={hasNames ? "Private: the names below are only for you" : "For yourself"}
        tone={hasNames ? "private" : ""}
      >
        {!hasNames && about.columns[0] === "entry" && (
          <p>To see the names, add your saved work or your file of codes below.</p>
        )}
        <div class="buttons">
          <Button onClick={saveTable}>Save as a spreadsheet</Button>
          <Button onClick={() => print()}>Print</Button>
          {!about.beacon && (
            <Button look="link" onClick={again}>
              I mistyped the seed
            </Button>
          )}
        </div>
      </Card>
      <PublicOutcome draw={own} />
    </>
  );
}

export function Draw(): JSX.Element {
  const [{ value: ready, problem: misfit, isBusy }, result] = [inspected.value, drawn.value];
  const lacks = files.value.length > 0 && !ready && !misfit && !isBusy;
  const remove = (file: Known): void => {
    if (file.role === "receipts" || mayLoseResult())
      setFiles(files.value.filter((each) => each !== file));
  };
  return (
    <>
      <Changed />
      {(isBusy || result.isBusy) && <Working what={isBusy ? "Checking the list" : "Drawing"} />}
      {ready && (
        <Card title={<Own>{titleOf(ready.about)}</Own>}>
          <When about={result.value?.about ?? ready.about} />
          {result.value && !ready.about.beacon && (
            <p>
              The seed is <Own>{result.value.about.seed ?? ""}</Own>.
            </p>
          )}
          {ready.about.rehearsal && <p>This is a rehearsal, not a fair draw.</p>}
          {!result.value && !result.isBusy && <Ready about={ready.about} />}
        </Card>
      )}
      {misfit?.kind === "wrong-list" ? (
        <p class="card bad" role="alert">
          This is not the plan's list. The draw needs the very list that was announced. Your
          announcement holds it, so choose that page.
        </p>
      ) : (
        <Trouble problem={misfit ?? result.problem} />
      )}
      {lacks && (
        <p class="hint todo">
          {ofRole(files.value, "plan").length > 0
            ? "Now add the list that was published with the plan."
            : "Now add your announcement, or its plan."}
        </p>
      )}
      {result.value && <Result own={result.value} />}
      {ready && <Rules about={ready.about} />}
      <Files
        id="files"
        label={ready ? "Add files" : "Choose files"}
        multiple
        quiet={ready !== undefined}
        onFiles={add}
      >
        {files.value.length === 0 && (
          <p>Open your saved work, or your announcement with any file of codes.</p>
        )}
        <Given files={files.value} onRemove={remove} />
      </Files>
    </>
  );
}
