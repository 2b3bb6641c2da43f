// An entry as a name, with its other cells below.
import type { Entry, Match } from "entropool";
import type { JSX } from "preact";
import { Own } from "./controls.js";

const NAME =
  /name|^(first|last|given|child|pupil|student|runner|person|nom|prénom|apellidos?|naam)$/i;
const NOT_A_PERSON = /team|club|school|file|group|company|parent/i;

/** The columns that say who an entry is: those of a name, or else an address, or else the first. */
export function nameColumns(columns: string[], cells: string[]): number[] {
  const named = [...columns.keys()].filter(
    (at) => NAME.test(columns[at].trim()) && !NOT_A_PERSON.test(columns[at]) && cells[at],
  );
  const address = cells.findIndex((cell) => /^\S+@\S+$/.test(cell));
  return named.length > 0
    ? named.slice(0, 3)
    : [Math.max(address >= 0 ? address : cells.findIndex(Boolean), 0)];
}

function isHash(cell: string): boolean {
  return /^[0-9a-f]{64}$/.test(cell);
}

export function Who({
  entry,
  columns: own,
  brief,
}: {
  entry: Entry | Match;
  columns: string[];
  brief?: boolean;
}): JSX.Element {
  const known = "private" in entry ? entry.private : null;
  // A private row ends with the sealed list's own columns, and then those that the draw adds.
  const end = known ? known.cells.indexOf(entry.cells[0]) + own.length : undefined;
  const [columns, cells] = [known?.columns ?? own, (known?.cells ?? entry.cells).slice(0, end)];
  const names = nameColumns(columns, cells);
  const [first, name] = [cells[names[0]] ?? "", names.map((at) => cells[at]).join(" ")];
  const heading = /^[\d\s#.-]+$/.test(name) ? (columns[names[0]] ?? "") : "";
  const details = [...cells.keys()].filter(
    (at) => !names.includes(at) && cells[at] && !(known && isHash(cells[at])),
  );
  return (
    <>
      <strong class="name">
        <Own>
          {isHash(first) ? `Hidden entry ${first.slice(0, 10)}` : `${heading} ${name}`.trim()}
        </Own>
      </strong>
      {details.length > 0 && (
        <span class={brief ? "cells brief" : "cells"}>
          {details.map((at) => (
            <span key={at}>
              {columns[at] && (
                <>
                  <Own>{columns[at]}</Own>:{" "}
                </>
              )}
              <Own>{cells[at]}</Own>
            </span>
          ))}
        </span>
      )}
      {entry.hasLookAlike && (
        <span class="mark">Looks like another entry. Exactly: {entry.shown}</span>
      )}
    </>
  );
}
