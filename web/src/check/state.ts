// The state of checking a draw.
import { computed, signal } from "@preact/signals";
import { textOf } from "../bytes.js";
import { typedSeed } from "../seed.js";
import { merged, ofRole, recognised } from "../ui/given.js";
import { problem } from "../work/client.js";
import { derived } from "../work/derived.js";
import type { Known } from "../work/files.js";

export const files = signal<Known[]>([]);
/** Whether the page's own data is still being unpacked. */
export const isOpening = signal(false);
/** What the reader says was published, and the seed that they saw. */
export const digest = signal("");
export const seed = signal<string | undefined>(undefined);

export async function addFiles(chosen: File[]): Promise<void> {
  files.value = merged(files.value, await recognised(chosen));
}

export function clear(): void {
  [files.value, digest.value, seed.value] = [[], "", undefined];
}

export const checked = derived((work) => {
  const [results, plans, lists, [beacon]] = (["result", "plan", "list", "beacon"] as const).map(
    (role) => ofRole(files.value, role),
  );
  const [[result], [plan]] = [results, plans];
  if (lists.length === 0 || !(result ?? plan)) return undefined;
  if (results.length > 1)
    throw problem("conflict", "there are several results here. Remove all but one");
  const check = async () => {
    if (!result && !beacon) return work("inspect", "check", plan.content, lists);
    if (!result)
      return work("draw", "check", plan.content, lists, { beacon: textOf(beacon.content) });
    return work("verify", result.content, lists);
  };
  return check().then(async (draw) => {
    for (const { content } of result ? plans : plans.slice(1)) {
      if ((await work("describe", content)).digest !== draw.about.digest) {
        throw problem(
          "wrong-digest",
          `the ${result ? "result is of another plan than the announcement" : "files hold different plans"}`,
        );
      }
    }
    // One list that fits is enough, but the reader must not think that all of them did.
    const otherLists: string[] = [];
    for (const list of lists.length > 1 ? lists : []) {
      await work("tryInspect", draw.about.plan, [list]).catch(() => otherLists.push(list.name));
    }
    return { ...draw, hasAnnouncement: Boolean(result && plan), otherLists };
  });
});

export type Agreement = "none" | "partial" | "same" | "other";

/** A fingerprint may be copied with spaces in it, or with a label before it. */
export const digestAgreement = computed((): Agreement => {
  const [own, typed] = [checked.value.value?.about.digest, digest.value.toLowerCase()];
  if (!own || typed.trim() === "") return "none";
  const runs = typed.replace(/[\s\u200b-]/g, "").match(/[0-9a-f]{64,}/g);
  if (!runs) return "partial";
  return runs.every((run) => run.includes(own) && run.length < 72) ? "same" : "other";
});

export const seedAgreement = computed((): Agreement => {
  const own = checked.value.value?.about;
  if (own?.seed === undefined || own.beacon || !seed.value?.trim()) return "none";
  return typedSeed(own, seed.value) === own.seed ? "same" : "other";
});
