// Runs the package away from the page, so that long work does not freeze it.
import * as entropool from "entropool";
import { CheckedDraw, type Content, InstantDraw, Pool, type Problem } from "entropool";
import { codesTable, type Named, recognise, rowAt, unpack } from "./files.js";

/** Each holds the latest draw of its kind, which is read and searched without being made again. */
export type Slot = "check" | "announcement" | "draw" | "now";

export interface Held<About = entropool.AboutDraw> {
  id: number;
  about: About;
}

export interface Dice {
  rolls: number[];
  sides: number;
}

const held = new Map<Slot, { id: number; draw: CheckedDraw | InstantDraw }>();
let lastId = 0;
let lastTold = 0;

function onProgress(done: number, total: number): void {
  if (total === 0 || performance.now() - lastTold < 100) return;
  lastTold = performance.now();
  postMessage({ progress: done / total });
}

function hold<Draw extends CheckedDraw | InstantDraw>(
  slot: Slot,
  make: () => Draw,
): Held<Draw["about"]> {
  held.get(slot)?.draw.free();
  held.delete(slot);
  const draw = make();
  held.set(slot, { id: ++lastId, draw });
  return { id: lastId, about: draw.about };
}

function get<Draw = CheckedDraw>(id: number): Draw {
  const found = [...held.values()].find((each) => each.id === id);
  if (!found) throw new Error("this draw has been replaced by a later one");
  return found.draw as Draw;
}

function aboutOnly<Draw extends CheckedDraw | InstantDraw>(draw: Draw): Draw["about"] {
  draw.free();
  return draw.about;
}

/** With the first of the `lists` that is the plan's. */
function withAny(lists: Named[], check: (list: Named) => CheckedDraw): CheckedDraw {
  for (const list of lists.slice(0, -1)) {
    try {
      return check(list);
    } catch (error) {
      if ((error as Problem).place?.role !== "list") throw error;
    }
  }
  return check(lists[lists.length - 1]);
}

function instant(list: Named, options: entropool.InstantOptions, pool?: Pool): InstantDraw {
  return InstantDraw.of(list, { ...options, pool, onProgress });
}

const jobs = {
  warmUp: () => void entropool.identify("a"),
  recognise,
  unpack,
  rowAt,
  codesTable,
  describe: entropool.describe,
  preview: (list: Named, options: entropool.Reading & entropool.Wording) =>
    entropool.preview(list, { ...options, onProgress }),
  seal: (list: Named, options: entropool.SealOptions) =>
    entropool.seal(list, { ...options, onProgress }),
  /** The values that some columns have, as the rules will tell them apart. */
  values: (list: Named, options: entropool.InstantOptions) =>
    aboutOnly(instant(list, options)).stratumKeys,
  tryPlan: (list: Named, options: entropool.CommitOptions) =>
    aboutOnly(CheckedDraw.commit(list, { ...options, onProgress })),
  tryNow(list: Named, options: entropool.InstantOptions) {
    const pool = new Pool();
    const { rules, details } = aboutOnly(instant(list, options, pool));
    return { rules, details, bits: pool.stats().outputBits };
  },
  /** How many of the rolls the draw would use, if they are enough. It tells nothing of the result. */
  rollsUsed(list: Named, options: entropool.InstantOptions, { rolls, sides }: Dice) {
    const pool = Pool.fromDice(rolls, { sides });
    try {
      instant(list, options, pool).free();
      return pool.stats().digitsRead;
    } catch (error) {
      if ((error as Problem).kind === "randomness") return null;
      throw error;
    }
  },
  now: (list: Named, options: entropool.InstantOptions, dice?: Dice) =>
    hold("now", () => instant(list, options, dice && Pool.fromDice(dice.rolls, dice))),
  commit: (list: Named, options: entropool.CommitOptions) =>
    hold("announcement", () => CheckedDraw.commit(list, { ...options, onProgress })),
  inspect: (slot: Slot, plan: Content, lists: Named[]) =>
    hold(slot, () => withAny(lists, (list) => CheckedDraw.inspect(plan, list, { onProgress }))),
  /** The index of the plan's list, with what the plan says. */
  tryInspect(plan: Content, lists: Named[]) {
    let index = -1;
    const draw = withAny(lists, (list) => {
      index++;
      return CheckedDraw.inspect(plan, list, { onProgress });
    });
    return { index, about: aboutOnly(draw) };
  },
  verify: (result: Content, lists: Named[]) =>
    hold("check", () => withAny(lists, (list) => CheckedDraw.verify(result, list, { onProgress }))),
  draw: (slot: Slot, plan: Content, lists: Named[], options: entropool.DrawOptions) =>
    hold(slot, () => {
      const drawn = withAny(lists, (list) =>
        CheckedDraw.draw(plan, list, { ...options, onProgress }),
      );
      // Receipts of another list show only here.
      drawn.entries({ count: 1 });
      return drawn;
    }),
  /** The signature is checked before the list is looked at, so none is needed. */
  isRound(plan: Content, beacon: string) {
    try {
      CheckedDraw.draw(plan, "", { beacon });
      return true;
    } catch (error) {
      const { kind, place } = error as Problem;
      return kind !== "bad-beacon" && place?.role !== "beacon";
    }
  },
  entries: (id: number, from: number, count: number) => get(id).entries({ from, count }),
  records: (id: number, from: number, count: number) => get(id).records({ from, count }),
  find: (id: number, text: string, code?: string) => get(id).find(text, code),
  /** It also makes the index, so that the first search is as quick as the others. */
  isSealed: (id: number) => get(id).find("no such entry 4f1c").problem?.kind === "code-needed",
  result: (id: number) => get(id).result(),
  workbook: (id: number, isPrivate: boolean) =>
    get(id).table({ workbook: true, private: isPrivate }),
  paper: (id: number, from: entropool.Provenance) => get<InstantDraw>(id).paper(from),
};

export type Jobs = typeof jobs;

addEventListener("message", ({ data: { name, args } }: MessageEvent): void => {
  try {
    postMessage({ value: Reflect.apply(jobs[name as keyof Jobs], null, args) });
  } catch (error) {
    const { message, name } = error as Error;
    const kind = name === "CompileError" || name === "ReferenceError" ? "no-browser" : undefined;
    postMessage({ problem: { kind, ...(error as object), message } });
  }
});
