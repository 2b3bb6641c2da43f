// The state of the draw itself. It rests on what was announced, and not on the form, which may have moved on.
import { batch, computed, signal } from "@preact/signals";
import type { Content } from "entropool";
import { ofRole } from "../ui/given.js";
import { derived } from "../work/derived.js";
import type { Known } from "../work/files.js";

/** The plan, its list, and any receipts. */
export const files = signal<Known[]>([]);
export const randomness = signal<{ beacon?: string; seed?: string } | undefined>(undefined);
/** The digest of the plan and the seed, of the last result that was saved. */
export const savedResult = signal("");
/** Of the last announcement that was saved in this tab. */
export const savedDigest = signal("");

const plan = computed((): Content | undefined => ofRole(files.value, "plan")[0]?.content);

export const inspected = derived((work) => {
  const [own, lists] = [plan.value, ofRole(files.value, "list")];
  if (!own || lists.length === 0) return undefined;
  return work("tryInspect", own, lists).then(({ index, about }) => ({ about, list: lists[index] }));
});

export const drawn = derived((work) => {
  const [ready, from, receipts] = [
    inspected.value.value,
    randomness.value,
    ofRole(files.value, "receipts")[0]?.content,
  ];
  if (!ready || !from) return undefined;
  return work("draw", "draw", ready.about.plan, [ready.list], { ...from, receipts }).then(
    (held) => ({ ...held, list: ready.list, hasNames: receipts !== undefined }),
  );
});

export const resultId = computed(() => {
  const about = drawn.value.value?.about;
  return about ? `${about.digest} ${about.seed}` : "";
});

export const hasUnsavedResult = computed(
  () => resultId.value !== "" && resultId.value !== savedResult.value,
);

/** Another plan needs its own randomness. */
export function setFiles(all: Known[]): void {
  batch(() => {
    if (ofRole(all, "plan")[0]?.content !== plan.value) randomness.value = undefined;
    files.value = all;
  });
}

export function mayLoseResult(): boolean {
  return !hasUnsavedResult.value || confirm("The result is not saved. Give it up?");
}
