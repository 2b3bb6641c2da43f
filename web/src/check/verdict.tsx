// What was checked, and what was not.
import type { AboutDraw, Kind, Problem } from "entropool";
import type { JSX } from "preact";
import { reveal } from "../route.js";
import { Button, type Children, Own, Working } from "../ui/controls.js";
import { ofRole } from "../ui/given.js";
import { counted, entries, sentence } from "../words.js";
import { checked, digestAgreement, files, isOpening, seedAgreement } from "./state.js";

/** These say nothing against the draw. */
const UNABLE: Kind[] = ["too-large", "no-memory", "newer-version", "conflict", "seed-needed"];

type Said = [tone: string, headline: string, details?: JSX.Element];

function Point({ mark, children }: Children & { mark: "done" | "open" | "note" }): JSX.Element {
  return <li class={mark}>{children}</li>;
}

function Jump({ to, children }: Children & { to: string }): JSX.Element {
  return (
    <Button look="link" onClick={() => reveal(to)}>
      {children}
    </Button>
  );
}

function refusal({ kind, reason, place }: Problem): Said {
  const cause = <p>{sentence(reason, kind)}</p>;
  if (UNABLE.includes(kind)) return ["ask", "This page cannot check it", cause];
  if (kind === "invalid-document" || kind === "unreadable") {
    return [
      "bad",
      "Not verified",
      <p key="cause">
        The {place?.role ?? "file"} is damaged, or has been edited. Ask the organiser for it again.
      </p>,
    ];
  }
  return ["bad", "Not verified", cause];
}

function waiting(): Said {
  const has = (role: Parameters<typeof ofRole>[1]): boolean => ofRole(files.value, role).length > 0;
  if (has("damaged"))
    return [
      "ask",
      "This page is damaged",
      <p key="cause">Part of it is missing. Get it again from the organiser.</p>,
    ];
  if (files.value.length === 0) return ["quiet", "Nothing is checked yet"];
  if (has("result") || has("plan")) return ["ask", "Now add the list of entries"];
  return [
    "ask",
    has("list")
      ? "Now add the plan or the result"
      : "Add the organiser's page, or a plan or a result with its list",
  ];
}

function Points({
  about,
  hasAnnouncement,
  otherLists,
}: {
  about: AboutDraw;
  hasAnnouncement: boolean;
  otherLists: string[];
}): JSX.Element {
  const warnings = about.details.warnings.length;
  const isSeedOpen = about.seed !== undefined && !about.beacon && seedAgreement.value !== "same";
  return (
    <ul class="points">
      <Point mark="done">
        {about.seed === undefined
          ? `This is the list that the plan names: ${entries(about.records)}.`
          : `The result follows from the plan, its ${entries(about.records)} and ${about.beacon ? "the public random number" : "the seed"}.`}
      </Point>
      {otherLists.map((name, at) => (
        <Point key={at} mark="open">
          The list from <Own>{name}</Own> is not the plan's list, and was not used.
        </Point>
      ))}
      {about.rehearsal && (
        <Point mark="open">Its random number was known before the plan was made.</Point>
      )}
      {isSeedOpen && (
        <Point mark="open">
          The organiser supplied the seed. <Jump to="seed">Enter the real one</Jump>
        </Point>
      )}
      {seedAgreement.value === "same" && (
        <Point mark="done">The seed is the one that you entered.</Point>
      )}
      {digestAgreement.value === "same" ? (
        <Point mark="done">The plan has the fingerprint that you pasted.</Point>
      ) : hasAnnouncement ? (
        <Point mark="open">
          It is the plan of the announcement that you gave. If you did not have that before the
          draw, <Jump to="digest">paste its fingerprint</Jump>
        </Point>
      ) : (
        <Point mark="open">
          Not checked: is it the announced plan? <Jump to="digest">Paste its fingerprint</Jump>
        </Point>
      )}
      {warnings > 0 && (
        <Point mark="open">
          <Jump to="warnings">
            {counted(warnings, "thing is", "things are")} worth a second look
          </Jump>
        </Point>
      )}
      {about.seed === undefined && (
        <Point mark="note">Keep your copy. Later it proves what was promised.</Point>
      )}
    </ul>
  );
}

function verdict(): Said {
  const { value, problem, isBusy } = checked.value;
  if (isBusy || isOpening.value)
    return ["quiet", "", <Working key="busy" what="Checking the draw" />];
  if (problem) return refusal(problem);
  if (!value) return waiting();
  if (digestAgreement.value === "other") {
    return [
      "bad",
      "Not verified",
      <p key="cause">This plan has another fingerprint than the one that you pasted.</p>,
    ];
  }
  if (seedAgreement.value === "other") {
    return [
      "bad",
      "Not verified",
      <p key="cause">This draw used another seed than the one that you entered.</p>,
    ];
  }
  const { about } = value;
  const points = <Points {...value} />;
  if (about.rehearsal) return ["ask", "A rehearsal, not a fair draw", points];
  if (about.seed === undefined) return ["", "Plan checked. No result here yet", points];
  if (value.otherLists.length > 0)
    return ["ask", "Verified, but one of your lists differs", points];
  if (!about.beacon && seedAgreement.value !== "same")
    return ["ask", "Verified, but the seed is unchecked", points];
  return ["good", "Verified", points];
}

export function Verdict(): JSX.Element {
  const [tone, headline, details] = verdict();
  return (
    <div role="status" class={`card verdict ${tone}`}>
      {headline && <p class="headline">{headline}. </p>}
      {details}
    </div>
  );
}
