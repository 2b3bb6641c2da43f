// The organiser and the entrant must read a typed seed in the same way.
import type { AboutDraw } from "entropool";

/** How many digits the plan's seed has, or 0 for any seed. */
export function seedDigits({ plan }: AboutDraw): number {
  return JSON.parse(plan).seed_digits ?? 0;
}

/** People set the rolls of dice apart with spaces or commas. */
export function typedSeed(about: AboutDraw, text: string): string {
  return seedDigits(about) > 0 ? text.replace(/[\s,]/g, "") : text.trim();
}
