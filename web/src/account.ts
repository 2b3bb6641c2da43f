// What there is to say about a plan or a draw.
import type { AboutPlan, Account, Entry, Placed, Verified } from "entropool";
import { type Child, element, paragraph, points, table } from "./dom.js";
import { sentence } from "./work.js";

export function warnings(lines: string[]): Child {
  return points("Look twice", lines.map(sentence), "warn");
}

export function localTime({ beacon }: AboutPlan): Child {
  const time =
    beacon &&
    new Date(beacon.due).toLocaleString(undefined, { dateStyle: "full", timeStyle: "long" });
  return time && paragraph(`In your time zone, round ${beacon.round} is due on ${time}.`);
}

export function places(rows: Placed[]): HTMLElement {
  const cells = rows.map(({ place, record, text }) => [place, String(record), text]);
  return table("The outcome", [["Place", "No.", "Entry"], ...cells], "places");
}

function placed(entry: Entry): Placed {
  const place = [
    entry.place,
    entry.prize && `(${entry.prize})`,
    entry.stratum && `in ${entry.stratum}`,
  ];
  return {
    record: entry.record,
    place: place.filter(Boolean).join(" "),
    text: entry.receipt ?? entry.shown,
  };
}

export function outcome(drawn: Verified): Child[] {
  return [
    drawn.rehearsal &&
      element(
        "p",
        { class: "warn" },
        "This is a rehearsal, not a fair draw: its round was already due when the plan was made.",
      ),
    points("Groups", drawn.groupSizes),
    places(drawn.entries.length > 0 ? drawn.entries.map(placed) : drawn.members),
  ];
}

export function rules(account: Account): Child[] {
  return [
    warnings(account.warnings),
    points("The rules", account.rules),
    account.strata.length > 1 && table("Entries and places", account.strata),
    points("The list", account.facts),
    points("The randomness", account.source),
    localTime(account),
    element("h3", {}, "The plan’s digest"),
    element("code", {}, account.digest),
  ];
}
