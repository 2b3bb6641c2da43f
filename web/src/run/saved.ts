// An organiser's work as one private file. docs/page.md describes it.

import { fromBase64, textOf, toBase64 } from "../bytes.js";
import type { Contents } from "../form/form.js";
import { go } from "../route.js";
import { save, stem } from "../save.js";
import { problem } from "../work/client.js";
import type { Known, Named } from "../work/files.js";
import { files, hasUnsavedResult } from "./drawing.js";
import { form, hasUnsavedWork, key, load, markSaved, text } from "./state.js";

type Stored<File> = Omit<File, "content"> & { content: string };

interface Work extends Omit<Contents, "list"> {
  format: "entropool work";
  version: number;
  list?: Stored<Named>;
  key: string;
  announced: Stored<Known>[];
}

export function saveWork(): void {
  const stored = <File extends Named>(file: File): Stored<File> => ({
    ...file,
    content: toBase64(file.content),
  });
  const work: Work = {
    format: "entropool work",
    version: 1,
    job: form.jobName.value,
    list: form.list.value && stored(form.list.value),
    reading: form.readingValues.value,
    values: form.typed.value,
    accepted: form.accepted.value,
    key: toBase64(key.value),
    announced: files.value.map(stored),
  };
  save(`${stem(text("title"))}-private-work.json`, JSON.stringify(work));
  markSaved();
}

export function mayReplaceWork(): boolean {
  const isSafe = !hasUnsavedWork.value && !hasUnsavedResult.value;
  return isSafe || confirm("The public draw that you are working on is not saved. Give it up?");
}

export function begin(contents: Contents): void {
  if (!mayReplaceWork()) return;
  load(contents);

  go("run");
}

function parsed(file: Known): { work: Work; list?: Named; secret: Uint8Array; announced: Known[] } {
  try {
    const work: Work = JSON.parse(textOf(file.content));
    const opened = <File extends { content: string }>(own: File) => ({
      ...own,
      content: fromBase64(own.content),
    });
    if (work.version === 1)
      return {
        work,
        list: work.list && opened(work.list),
        secret: fromBase64(work.key),
        announced: work.announced.map(opened),
      };
  } catch {
    throw problem("invalid-document", "That file of saved work is damaged.");
  }
  throw problem(
    "newer-version",
    "That work was saved by a later release. Open it in a newer copy of this page.",
  );
}

export function openWork(file: Known): void {
  const { work, list, secret, announced } = parsed(file);
  if (!mayReplaceWork()) return;
  load({ ...work, list }, secret, announced);
  go(announced.length > 0 ? "draw" : "run");
}
