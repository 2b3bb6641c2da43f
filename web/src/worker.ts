// Runs the package away from the page, so that long work does not freeze it.
import * as entropool from "entropool";

type Dice = { rolls: string; sides: number };

const jobs = {
  preview: entropool.preview,
  seal: entropool.seal,
  commit: entropool.commit,
  describe: entropool.describe,
  draw: entropool.draw,
  verify: entropool.verify,
  drawNow(
    list: entropool.List,
    options: entropool.DrawNowOptions,
    dice?: Dice,
  ): entropool.DrawnNow {
    return entropool.drawNow(list, {
      ...options,
      pool: dice && entropool.Pool.fromDice(dice.rolls, dice),
    });
  },
};

export type Jobs = typeof jobs;

addEventListener("message", ({ data: { name, args }, ports: [port] }: MessageEvent): void => {
  try {
    port.postMessage({ value: Reflect.apply(jobs[name as keyof Jobs], null, args) });
  } catch (error) {
    port.postMessage({ error: (error as Error).message });
  }
});
