// A draw that is made at once, and is not public.
import { places, warnings } from "./account.js";
import {
  area,
  button,
  buttons,
  type Child,
  choice,
  controls,
  element,
  input,
  nodes,
  paragraph,
  points,
  saving,
  section,
  showBy,
} from "./dom.js";
import { listStep, type Opened } from "./list.js";
import { rulesForm } from "./rules.js";
import { Outlet, wording, work } from "./work.js";

function newSeed(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(32)), (byte) =>
    byte.toString(16).padStart(2, "0"),
  ).join("");
}

function steps({ list, reading, preview }: Opened): Child[] {
  const form = rulesForm(preview);
  const source = choice("Randomness", [
    ["browser", "this browser’s"],
    ["seed", "a seed"],
    ["dice", "dice"],
  ]);
  const seed = input("Seed", "text", "The same text always gives the same result.");
  const [rolls, sides] = [
    area("Rolls", "In the order in which they fell, with spaces between them."),
    input("Sides of the die", "number", "", "6"),
  ];
  showBy(source, { seed: nodes(seed), dice: nodes(rolls, sides) });
  const outlet = new Outlet();

  const draw = async (): Promise<() => Child[]> => {
    if (source.text === "seed" && !seed.text) throw new Error("give a seed");
    const dice =
      source.text === "dice" ? { rolls: rolls.control.value, sides: sides.number ?? 6 } : undefined;
    const text = dice ? undefined : source.text === "seed" ? seed.text : newSeed();
    const origin = dice
      ? `A die of ${dice.sides} sides gave the rolls ${JSON.stringify(dice.rolls)}.`
      : `The seed is ${JSON.stringify(text)}.`;
    const rules = form.rules();
    const repeat = [
      "Draw again from the same list, with that randomness and these settings:",
      JSON.stringify({ reading, rules }),
    ];
    const drawn = await work(
      "drawNow",
      list,
      { reading, rules, seed: text, source: [origin], repeat, wording },
      dice,
    );
    return () => [
      section(
        "The outcome",
        places(drawn.rows),
        buttons(
          saving(
            "Save as a table",
            `outcome.${drawn.table.extension}`,
            () => drawn.table.text,
            "next",
          ),
          saving("Save the working paper", "paper.txt", () => drawn.paper),
        ),
        warnings(drawn.warnings),
        points("The rules", [...drawn.rules, origin]),
      ),
    ];
  };
  const both = element(
    "div",
    {},
    controls("2. The rules", ...form.fields),
    controls(
      "3. The draw",
      ...nodes(source, seed, rolls, sides),
      buttons(button("Draw", () => outlet.show(draw), "next")),
    ),
  );
  both.addEventListener("input", () => outlet.clear());
  return [both, outlet.node];
}

export function now(): Child[] {
  return [
    paragraph(
      "Pick a sample or make groups at once. Others must take your word that you drew only once.",
    ),
    ...listStep("1. The list", steps),
  ];
}
