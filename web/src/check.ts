// The sceptic's view.
import type { Verified } from "entropool";
import { outcome, rules } from "./account.js";
import {
  button,
  buttons,
  type Child,
  controls,
  element,
  input,
  more,
  nodes,
  paragraph,
  points,
  saving,
  section,
} from "./dom.js";
import { type Published, published } from "./published.js";
import { Outlet, wording, work } from "./work.js";

const NOT_TIED =
  "The plan is not yet tied to anything. Anyone can make a plan to suit a result, so give the digest that was published before the draw.";

function finder(files: Published, encoding?: string): HTMLElement {
  const name = input("Your entry", "text", "Your name, number or e-mail address, as you gave it.");
  const code = input("Receipt code", "text", "Only if the list is sealed.");
  const answer = new Outlet();
  answer.node.setAttribute("aria-live", "polite");
  const find = (): Promise<void> =>
    answer.show(async () => {
      if (!name.text) throw new Error("say which entry to find");
      const { found } = await work("verify", files.result, files.list, {
        find: name.text,
        code: code.text,
        encoding,
        wording,
      });
      return () => [
        element("p", { class: found?.isListed ? "good" : "bad" }, found?.lines.join("\n")),
      ];
    });
  const box = controls(
    "Were you in the draw?",
    ...nodes(name, code),
    buttons(button("Find my entry", find, "next")),
    answer.node,
  );
  box.addEventListener(
    "keydown",
    (event) => event.key === "Enter" && event.target instanceof HTMLInputElement && find(),
  );
  return box;
}

function report(drawn: Verified, files: Published, encoding?: string): Child[] {
  return [
    !drawn.isDigestChecked && element("p", { class: "warn" }, NOT_TIED),
    section(
      drawn.title || "The outcome",
      ...outcome(drawn),
      ...rules(drawn),
      points("What no check can know", drawn.unknowns),
    ),
    finder(files, encoding),
  ];
}

function aboutCopy(files: Published): HTMLElement {
  return section(
    "This page holds a draw",
    paragraph(
      "It checks itself, but it came from the organiser, who could have changed it. A sceptic should save the two files, and check them with a copy of this page from elsewhere.",
    ),
    buttons(
      saving("Save the result", "result.json", () => files.result),
      saving("Save the list", "list.txt", () => files.list),
    ),
  );
}

export function check(): Child[] {
  const [result, list] = [input("Result file", "file"), input("List file", "file")];
  const digest = input(
    "Published digest",
    "text",
    "If you have it: 64 letters and digits, published before the draw.",
  );
  const seed = input(
    "Seed",
    "text",
    "If the draw used a public value, such as dice: the real one.",
  );
  const encoding = input("Encoding", "text", "Only if the list was saved in an unusual one.");
  const status = element("p", { role: "status" });
  const [outlet, held] = [new Outlet(), published()];
  const say = (text: string, className: string): unknown =>
    Object.assign(status, { textContent: text, className });

  const run = (): void => {
    const areChosen = result.text && list.text;
    if (!areChosen && (result.text || list.text || !held)) {
      outlet.clear();
      say("Choose both files. Checking then starts by itself.", "hint");
      return;
    }
    say("Checking…", "hint");
    const verify = async (): Promise<() => Child[]> => {
      const [first, second] = [await result.file(), await list.file()];
      const files =
        first && second ? { result: first.content, list: second.content } : (held as Published);
      const options = {
        planDigest: digest.text?.trim() || undefined,
        seed: seed.text,
        encoding: encoding.text,
        wording,
      };
      const drawn = await work("verify", files.result, files.list, options);
      return () => {
        const verdict = drawn.rehearsal ? "Verified, but only as a rehearsal." : "Verified.";
        say(`${verdict} This result follows from its plan and this list.`, "good");
        return report(drawn, files, encoding.text);
      };
    };
    outlet.show(verify, (cause) => say(`Not verified. ${cause}`, "bad"));
  };

  const files = controls(
    "The files",
    paragraph("Choose them, or drop them here."),
    ...nodes(result, list, digest),
    more("More", ...nodes(seed, encoding)),
  );
  files.addEventListener("input", run);
  files.addEventListener("dragover", (event) => event.preventDefault());
  files.addEventListener("drop", (event) => {
    if (event.target === result.control || event.target === list.control) return;
    event.preventDefault();
    for (const file of event.dataTransfer?.files ?? []) {
      const one = new DataTransfer();
      one.items.add(file);
      (file.name.endsWith(".json") ? result : list).control.files = one.files;
    }
    run();
  });
  run();
  return held ? [status, aboutCopy(held), outlet.node, files] : [files, status, outlet.node];
}
