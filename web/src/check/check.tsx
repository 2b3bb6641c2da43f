// The screen of an entrant: the verdict and the search, and then the winners.
import type { AboutDraw } from "entropool";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { saveReminder } from "../save.js";
import { Button, Card, Files, More, Own, Sentences, Text } from "../ui/controls.js";
import { Given, merged } from "../ui/given.js";
import { PublicOutcome } from "../ui/outcome.js";
import { Fingerprint, isDue, Rules, titleOf, Warnings, When } from "../ui/plan.js";
import { Round } from "../ui/round.js";
import { localTime } from "../words.js";
import { Search, WholeList } from "./search.js";
import {
  addFiles,
  checked,
  clear,
  digest,
  digestAgreement,
  files,
  isOpening,
  seed,
  seedAgreement,
} from "./state.js";
import { Verdict } from "./verdict.js";

const LIMITS = [
  "Whether everyone who entered is on the list, and whether all of them are real people. Look for yourself in it.",
  "When the fingerprint was published, and whether other plans were too. There should be only one, from before the draw.",
  "Whether a page that the organiser sent you is honest itself. To rely on nothing of theirs, save it, and choose that file in a copy of entropool that you trust.",
];

function Digest({ about }: { about: AboutDraw }): JSX.Element {
  const answers = {
    none: "",
    partial: "That is not a whole fingerprint (digest). One has 64 letters and digits.",
    same: "It matches: this is the plan that was announced.",
    other: "It does not match: this is not the plan that was announced.",
  };
  const before = about.beacon ? localTime(about.beacon.due) : "the seed was known";
  return (
    <Card title="Is it the announced plan?">
      <Text
        id="digest"
        label="Published fingerprint (digest)"
        hint={`Copy it from where the organiser posted it before ${before}, not from this page.`}
        value={digest.value}
        onChange={(text) => {
          digest.value = text;
        }}
      />
      <p aria-live="polite" class={`answer ${digestAgreement.value}`}>
        {answers[digestAgreement.value]}
      </p>
      <More title="This plan's own fingerprint">
        <Fingerprint digest={about.digest} />
      </More>
    </Card>
  );
}

function Seed({ about }: { about: AboutDraw }): JSX.Element {
  const [typed, setTyped] = useState(seed.value ?? "");
  const answers = {
    none: "",
    partial: "",
    same: "It matches the seed of this draw.",
    other: "It does not match the seed of this draw.",
  };
  const compare = (event: Event): void => {
    event.preventDefault();
    seed.value = typed;
  };
  return (
    <Card title="Is it the real seed?">
      <p>Whoever is free to choose the seed can choose the winners.</p>
      <Sentences all={about.source} />
      <form onSubmit={compare}>
        <Text
          id="seed"
          label="The real seed"
          hint="As you saw it yourself, not from this page."
          value={typed}
          onChange={setTyped}
        />
        <button type="submit">Compare</button>
      </form>
      <p aria-live="polite" class={`answer ${seedAgreement.value}`}>
        {answers[seedAgreement.value]}
      </p>
    </Card>
  );
}

function Waiting({ about }: { about: AboutDraw }): JSX.Element | null {
  const { beacon } = about;
  if (!beacon) return null;
  if (!isDue(about))
    return (
      <Button onClick={() => saveReminder(titleOf(about), beacon.due, about.digest)}>
        Add to my calendar
      </Button>
    );
  const onRound = (content: string): void => {
    files.value = merged(files.value, [{ name: "drand", content, role: "beacon" }]);
    scrollTo(0, 0);
  };
  return (
    <Card title="See who won">
      <p>The time has come, so anyone can make the draw. Everyone gets the same result.</p>
      <Round about={about} beacon={beacon} onRound={onRound} />
    </Card>
  );
}

export function Check(): JSX.Element {
  const draw = checked.value.value;
  const about = draw?.about;
  const isAgreed = digestAgreement.value !== "other" && seedAgreement.value !== "other";
  const [isDrawn, isEmpty] = [
    about?.seed !== undefined,
    files.value.length === 0 && !isOpening.value,
  ];
  return (
    <>
      <h1>{about ? <Own>{titleOf(about)}</Own> : "Check a draw"}</h1>
      {about && (about.beacon || !isDrawn) && <When about={about} />}
      <Verdict />
      {draw && isAgreed && <Search key={draw.id} draw={draw} />}
      {draw &&
        isAgreed &&
        (isDrawn ? <PublicOutcome draw={draw} /> : <Waiting about={draw.about} />)}
      {about && isAgreed && <Warnings all={about.details.warnings} />}
      {about && isAgreed && <Rules about={about} />}
      {about && isDrawn && !about.beacon && <Seed about={about} />}
      {about && <Digest about={about} />}
      {draw && isAgreed && (
        <Card>
          <More title="The whole list" lazy>
            <WholeList draw={draw} />
          </More>
          <More title="How is this fair?">
            <p>
              The organiser fixed the list and the rules in a plan, and published its fingerprint.
              Only later did the random number come to exist. Your device redoes the draw from
              those, and any change to them shows.
            </p>
          </More>
          <More title="What no check can know">
            <Sentences all={LIMITS} exact />
          </More>
        </Card>
      )}
      <Files
        id="files"
        label={isEmpty ? "Choose files" : "Add files"}
        multiple
        quiet={Boolean(draw)}
        onFiles={addFiles}
      >
        {isEmpty && (
          <p>
            Add what the organiser gave you, in any order: their page, or the list with its plan or
            its result.
          </p>
        )}
        <Given
          files={files.value}
          onRemove={(file) => {
            files.value = files.value.filter((each) => each !== file);
          }}
        />
      </Files>
      {!isEmpty && (
        <Button look="link" onClick={clear}>
          Check another draw
        </Button>
      )}
    </>
  );
}
