// The state of a draw that is made at once.
import { computed, signal } from "@preact/signals";
import type { About, InstantOptions } from "entropool";
import { randomBytes } from "../bytes.js";
import { attempt, Form, needed, stable } from "../form/form.js";
import { count } from "../form/options.js";
import { problem, work } from "../work/client.js";
import { derived } from "../work/derived.js";
import type { Named } from "../work/files.js";
import type { Dice, Held } from "../work/worker.js";
import { commandFor } from "./command.js";

export const form = new Form("now");

export interface Result extends Held<About> {
  list: Named;
  /** For the working paper. */
  source: string[];
  repeat: string[];
}

/** While there is one, the form is not shown, so it cannot go stale. */
export const result = signal<Result | undefined>(undefined);
export const isSaved = signal(false);
export const hasUnsavedResult = computed(() => result.value !== undefined && !isSaved.value);

export function text(name: string): string {
  return String(form.values.value[name] ?? "");
}

const request = computed((): [Named, InstantOptions] | undefined => {
  const [list, reading, rules] = [form.list.value, form.reading.value, form.rules.value.value];
  return list && reading && rules && [list, { reading, rules, wording: form.wording.peek() }];
});

/** A draw that is thrown away, which shows what is wrong and how much randomness is needed. */
export const trial = derived((ask) => {
  needed(form.rules.value);
  return request.value && ask("tryNow", ...request.value);
}, 200);

export const dice = stable(() =>
  attempt((): Dice | undefined => {
    if (text("from") !== "dice") return undefined;
    const sides = count(text("sides") || "6", { key: "sides", label: "Sides of the die" });
    if (sides < 2 || sides > 256) throw problem("bad-value", "A die has 2 to 256 sides.");
    const words = text("rolls").match(sides > 9 ? /[^\s,]+/g : /[^\s,]/gu) ?? [];
    const odd = words.find((word) => !/^\d+$/.test(word) || +word < 1 || +word > sides);
    if (odd) throw problem("bad-value", `“${odd}” is not a roll from 1 to ${sides}.`);
    return { sides, rolls: words.map(Number) };
  }),
);

/** It is null while the rolls are too few. */
export const rollsUsed = derived((ask) => {
  const own = needed(dice.value);
  return own && trial.value.value && request.value
    ? ask("rollsUsed", ...request.value, own)
    : undefined;
});

export async function draw(): Promise<void> {
  const [asked, rolled, used] = [request.value, dice.value.value, rollsUsed.value.value ?? 0];
  if (!asked) return;
  const [list, options] = asked;
  const isOwn = text("from") === "seed";
  const seed = isOwn
    ? text("seed")
    : Array.from(randomBytes(16), (byte) => byte.toString(16).padStart(2, "0")).join("");
  const rolls = rolled?.rolls.slice(0, used).join();
  const source = rolled
    ? `The draw used ${used} of the ${rolled.rolls.length} rolls of a die with ${rolled.sides} sides: ${rolls}.`
    : `The seed is ${JSON.stringify(seed)}. It ${isOwn ? "was typed in" : "came from the device's randomness"}.`;
  const from = rolled ? { dice: rolled.sides, rolls: rolled.rolls.join() } : { seed };
  const repeat = commandFor(form.job.value.makesGroups ? "assign" : "sample", list.name, {
    ...options.reading,
    ...options.rules,
    ...from,
  });
  const held = await work("now", list, rolled ? options : { ...options, seed }, rolled);
  isSaved.value = false;
  result.value = { ...held, list, source: [source], repeat };
}

/** Says whether the user lets the result go. */
export function dropResult(): boolean {
  if (hasUnsavedResult.value && !confirm("This result is not saved. Give it up?")) return false;
  result.value = undefined;
  return true;
}
