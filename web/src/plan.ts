// The organiser's steps up to the plan.
import type { Committed, Sealed } from "entropool";
import { rules, warnings } from "./account.js";
import {
  area,
  button,
  buttons,
  type Child,
  choice,
  controls,
  element,
  input,
  more,
  nodes,
  paragraph,
  saving,
  section,
  showBy,
} from "./dom.js";
import { columnNames, listStep, type Opened } from "./list.js";
import { columnChoice, rulesForm } from "./rules.js";
import { Outlet, wording, work } from "./work.js";

function tomorrow(): string {
  const time = new Date(Date.now() + 86_400_000);
  return `${new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 10)}T18:00`;
}

function publishing(committed: Committed, { list, preview }: Opened, sealed?: Sealed): HTMLElement {
  const extension =
    committed.list === null ? (list.name.match(/\.(gz|zst)$/)?.[1] ?? preview.extension) : "csv";
  return section(
    "5. Save and publish",
    paragraph(
      "Save these files, and publish the plan, the list and the digest before the time of the draw. You can then close this tab.",
    ),
    buttons(
      saving("Save the plan", "plan.json", () => committed.plan, "next"),
      saving(
        "Save the public list",
        `list.${extension}`,
        () => committed.list ?? list.content,
        "next",
      ),
      sealed &&
        saving(
          "Save the private receipts",
          `receipts.${sealed.extension}`,
          () => sealed.receipts,
          "next",
        ),
    ),
    sealed &&
      element(
        "p",
        { class: "warn" },
        "Keep the receipts private, and send each entrant their own code. Without them you cannot tell who won.",
      ),
    committed.rehearsal && element("p", { class: "warn" }, "This is a rehearsal, not a fair draw."),
    ...rules({ ...committed, warnings: [...committed.warnings, ...committed.advice] }),
    paragraph(
      "When the time has come, ",
      element("a", { href: "#draw" }, "come back and draw"),
      ".",
    ),
  );
}

function rulesAndTime(opened: Opened, sealed?: Sealed): Child[] {
  const form = rulesForm(opened.preview);
  const title = input(
    "Title",
    "text",
    "Such as Spring raffle 2027. It keeps this draw apart from others at the same time.",
  );
  const prizes = area("Prizes", "One on each line, from the first.");
  const unique = columnChoice(opened.preview, "Nobody twice in");
  const duplicates = input("Allow equal entries", "checkbox", "One person can then win twice.");
  const source = choice("Randomness", [
    ["drand", "the public beacon drand, at a set time"],
    ["seed", "another public value, such as dice"],
  ]);
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const time = input(
    "Time of the draw",
    "datetime-local",
    `In your time zone, ${zone}. Leave time to publish the plan.`,
    tomorrow(),
  );
  const rehearsal = input("This is a rehearsal", "checkbox", "It allows a time that has passed.");
  const from = input("Where the value will come from", "text");
  const digits = input(
    "Digits in that value",
    "number",
    "If you know. Nobody can then choose how to write it.",
  );
  time.control.step = "1";
  showBy(source, {
    drand: nodes(time, rehearsal),
    seed: nodes(from, digits),
  });
  const outlet = new Outlet();

  const commit = async (): Promise<() => Child[]> => {
    if (source.text === "drand" && !time.text) throw new Error("choose the time of the draw");
    const future =
      source.text === "drand"
        ? { drandAfter: new Date(time.control.value), allowPast: rehearsal.isOn }
        : { seedFrom: from.control.value, seedDigits: digits.number };
    const about = {
      title: title.text?.trim(),
      prizes: prizes.lines,
      unique: unique.text,
      allowDuplicates: duplicates.isOn,
    };
    const committed = await work("commit", opened.list, {
      reading: opened.reading,
      rules: form.rules(),
      ...about,
      ...future,
      wording,
    });
    return () => [publishing(committed, opened, sealed)];
  };
  const steps = element(
    "div",
    {},
    controls(
      "3. The rules",
      title.node,
      ...form.fields,
      more("Prizes and equal entries", ...nodes(prizes, unique, duplicates)),
    ),
    controls(
      "4. The time",
      ...nodes(source, time, rehearsal, from, digits),
      buttons(button("Make the plan", () => outlet.show(commit), "next")),
    ),
  );
  steps.addEventListener("input", () => outlet.clear());
  return [steps, outlet.node];
}

function privacy(opened: Opened): Child[] {
  const id = columnChoice(
    opened.preview,
    "Hide names: who someone is",
    "Choose a column, such as the e-mail address, to seal the list. With none, all of the list is published.",
  );
  const kept = columnNames(opened.preview).map((name) =>
    input(`Keep “${name}” public`, "checkbox"),
  );
  const keeping = element(
    "div",
    { hidden: "" },
    paragraph("Keep only the columns that the rules need."),
    ...nodes(...kept),
  );
  const outlet = new Outlet();
  const update = async (): Promise<() => Child[]> => {
    keeping.hidden = !id.text;
    if (!id.text) return () => rulesAndTime(opened);
    const keep = [...id.control.options]
      .slice(1)
      .filter((_, at) => kept[at].isOn)
      .map((option) => option.value);
    const sealed = await work("seal", opened.list, {
      reading: opened.reading,
      id: id.text,
      keep,
      wording,
    });
    const [list, reading] = [
      { name: "list.csv", content: sealed.list },
      { header: true, delimiter: ",", skip: 0 },
    ];
    const preview = await work("preview", list, reading);
    return () => [warnings(sealed.warnings), ...rulesAndTime({ list, reading, preview }, sealed)];
  };
  const step = controls("2. Privacy", id.node, keeping);
  step.addEventListener("input", () => outlet.show(update));
  outlet.show(update);
  return [step, outlet.node];
}

export function plan(): Child[] {
  const intro = paragraph(
    "You publish the list and the rules first, and draw later from randomness that nobody could know. If you have a plan, ",
    element("a", { href: "#draw" }, "go on to the draw"),
    ".",
  );
  return [intro, ...listStep("1. The list", privacy)];
}
