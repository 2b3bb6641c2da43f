// The organiser's return, with a plan whose time has come.
import type { AboutPlan, Content, Drawn } from "entropool";
import { localTime, outcome, rules } from "./account.js";
import {
  area,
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
import { pageWith } from "./published.js";
import { Outlet, wording, work } from "./work.js";

async function fetched({ url, due }: { url: string; due: string }): Promise<string> {
  if (Date.now() < Date.parse(due)) throw new Error("the round is not due yet. Come back then");
  const answer = await fetch(url, {
    credentials: "omit",
    redirect: "error",
    signal: AbortSignal.timeout(20_000),
  }).catch(() => null);
  if (!answer?.ok) throw new Error("the round could not be fetched. Try again, or paste it");
  return answer.text();
}

function publishing(drawn: Drawn, list: Content): HTMLElement {
  return section(
    drawn.title || "The outcome",
    ...outcome(drawn),
    paragraph(
      "Publish the result, or a page that holds it with the public list and checks itself. Neither holds any receipt.",
    ),
    buttons(
      saving(
        "Save the page to publish",
        "draw.html",
        () => pageWith({ result: drawn.result, list }),
        "next",
      ),
      saving("Save the result", "result.json", () => drawn.result),
      saving("Save as a table", `outcome.${drawn.table.extension}`, () => drawn.table.text),
    ),
    ...rules(drawn),
  );
}

function randomness(about: AboutPlan, plan: Content, list: Content, receipts?: string): Child[] {
  const { beacon } = about;
  const given = beacon
    ? area("The round", `Open ${beacon.url} and paste what it shows.`)
    : input("Seed", "text", `It comes from: ${about.seedFrom}`);
  const outlet = new Outlet();
  const drawFrom = (text: () => Promise<string>) => (): Promise<void> =>
    outlet.show(async () => {
      const drawn = await work("draw", plan, list, {
        [beacon ? "beacon" : "seed"]: await text(),
        receipts,
        wording,
      });
      return () => [publishing(drawn, list)];
    });
  const fromGiven = drawFrom(async () => given.control.value);
  const ways = beacon
    ? [
        buttons(
          button(
            "Fetch the round and draw",
            drawFrom(() => fetched(beacon)),
            "next",
          ),
        ),
        more("Paste the round instead", given.node, buttons(button("Draw", fromGiven))),
      ]
    : [given.node, buttons(button("Draw", fromGiven, "next"))];
  return [
    controls(
      "The randomness",
      points(about.title || "The rules", about.rules),
      localTime(about),
      ...ways,
    ),
    outlet.node,
  ];
}

export function draw(): Child[] {
  const [plan, list] = [input("Your plan", "file"), input("Your public list", "file")];
  const receipts = input("Your receipts", "file", "Only for a sealed list, to see who won.");
  const outlet = new Outlet();
  const files = controls("The files that you saved", ...nodes(plan, list, receipts));
  files.addEventListener("input", () =>
    outlet.show(async () => {
      const [first, second, third] = [await plan.file(), await list.file(), await receipts.file()];
      if (!first || !second)
        return () => [element("p", { class: "hint" }, "Choose the plan and the public list.")];
      const about = await work("describe", first.content);
      return () =>
        randomness(
          about,
          first.content,
          second.content,
          third && new TextDecoder().decode(third.content),
        );
    }),
  );
  return [files, outlet.node];
}
