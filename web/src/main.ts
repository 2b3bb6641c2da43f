// Shows the view that the address names. A view keeps its state while another is shown.
import { check } from "./check.js";
import { type Child, element, paragraph } from "./dom.js";
import { draw } from "./draw.js";
import { now } from "./now.js";
import { plan } from "./plan.js";
import { hasPublished } from "./published.js";

function task(href: string, title: string, text: string): HTMLElement {
  return element("section", {}, element("h2", {}, element("a", { href }, title)), paragraph(text));
}

function home(): Child[] {
  return [
    paragraph(
      "For raffles, school places, races and audits. Nobody has to take the organiser’s word.",
    ),
    task(
      "#check",
      "Check a draw",
      "You entered a draw. See that its result follows from the published rules, and find your entry.",
    ),
    task(
      "#run",
      "Run a public draw",
      "You organise one. Publish the list and the rules, and let public randomness decide.",
    ),
    task("#now", "Draw now", "You need a sample or some groups, at once."),
  ];
}

const VIEWS: Record<string, [string, () => Child[]]> = {
  "#home": ["Fair draws that anyone can check", home],
  "#check": ["Check a draw", check],
  "#run": ["Run a public draw", plan],
  "#draw": ["Make your public draw", draw],
  "#now": ["Draw now", now],
};
const made: Record<string, HTMLElement> = {};

function show(): HTMLElement {
  const first = hasPublished() ? "#check" : "#home";
  const name = location.hash in VIEWS ? location.hash : first;
  const [title, content] = VIEWS[name];
  made[name] ??= element("div", {}, element("h1", { tabindex: "-1" }, title), ...content());
  document.querySelector("main")?.replaceChildren(made[name]);
  document.title = `${title} – entropool`;
  for (const link of document.querySelectorAll<HTMLAnchorElement>("nav a"))
    link.ariaCurrent = link.hash === name ? "page" : null;
  return made[name];
}

addEventListener("hashchange", () => show().querySelector("h1")?.focus());
show();
