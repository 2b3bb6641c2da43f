// The files of a public draw, known by their content.
import type { JSX } from "preact";
import { problem, work } from "../work/client.js";
import type { Known } from "../work/files.js";
import { Button, Own } from "./controls.js";

const ROLES: Partial<Record<Known["role"], string>> = {
  list: "A list",
  plan: "The plan",
  result: "The result",
  beacon: "The public random number",
  receipts: "Private codes",
  paper: "A working paper, which is no public draw",
  work: "An organiser's private work",
  damaged: "A page that is damaged",
  "empty-page": "A page that holds no draw",
};

/** A page holds a list of 256 MiB in a third more. */
const MOST_BYTES = 360 * 2 ** 20;

export async function recognised(files: File[]): Promise<Known[]> {
  const known: Known[] = [];
  for (const file of files) {
    if (file.size > MOST_BYTES) throw problem("too-large", "the file is larger than 256 MiB");
    // WebKit does not let the worker of a page on a disk read a file.
    known.push(
      ...(await work("recognise", {
        name: file.name,
        content: new Uint8Array(await file.arrayBuffer()),
      })),
    );
  }
  return known;
}

/** A new file takes the place of an earlier one of its kind. Of lists, one that fits is used. */
export function merged(earlier: Known[], added: Known[]): Known[] {
  const hasPlan = added.some(({ role }) => role === "plan");
  const isKept = (old: Known): boolean =>
    old.role !== "damaged" &&
    !(old.role === "beacon" && hasPlan) &&
    !added.some(({ role }) => role === old.role);
  return [...earlier.filter(isKept), ...added];
}

export function ofRole(files: Known[], role: Known["role"]): Known[] {
  return files.filter((file) => file.role === role);
}

export function Given({
  files,
  onRemove,
}: {
  files: Known[];
  onRemove: (file: Known) => void;
}): JSX.Element {
  return (
    <ul class="given">
      {files.map((file, at) => (
        <li key={at}>
          <span>
            {ROLES[file.role]}, from <Own>{file.name}</Own>
          </span>
          <Button
            look="link"
            label={`Remove ${ROLES[file.role]?.toLowerCase()}, from ${file.name}`}
            onClick={() => onRemove(file)}
          >
            Remove
          </Button>
        </li>
      ))}
    </ul>
  );
}
