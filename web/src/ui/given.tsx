// The files of a public draw, known by their content.
import type { JSX } from "preact";
import { work } from "../work/client.js";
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

export async function recognised(files: File[]): Promise<Known[]> {
  return (await Promise.all(files.map((file) => work("recognise", file)))).flat();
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
