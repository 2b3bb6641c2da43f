// The package's sentences in the words of the job.
import type { Kind } from "entropool";

const WORDS: Record<string, string> = {
  "a record": "an entry",
  "a digest": "a fingerprint",
  record: "entry",
  records: "entries",
  stratum: "section",
  strata: "sections",
  cluster: "party",
  clusters: "parties",
  tier: "priority level",
  tiers: "priority levels",
  entrant: "person",
  "an entrant": "a person",
  entrants: "people",
  line: "row",
  lines: "rows",
  header: "row of headings",
  digest: "fingerprint",
  key: "value",
  keys: "values",
  quota: "number of places",
  weight: "number of tickets",
  exclusion: "name to leave out",
  "an exclusion": "a name to leave out",
};
const TERM_OR_QUOTE = new RegExp(
  `"(?:[^"\\\\]|\\\\.)*"|“[^”]*”|\\b(?:${Object.keys(WORDS).join("|")})\\b`,
  "gi",
);

/** These are about the very characters, so their escapes stay. */
const EXACT: Kind[] = [
  "look-alikes",
  "disguised",
  "near-exclusion",
  "merged-spellings",
  "unfit-text",
  "bad-seed",
  "wrong-seed",
  "wrong-result",
];

/** Letters, no-break spaces and joiners go back to how they were written. Marks like quotes do not. */
export function asWritten(quoted: string): string {
  return quoted.replace(/\\(?:u\{(\w+)\}|.)/g, (written, hex) => {
    if (!hex) return written === "\\t" ? " · " : written;
    const letter = String.fromCodePoint(Number.parseInt(hex, 16));
    return /^(?:[^\P{L}\p{Lm}\p{DI}]|\u02bb|\u00a0|\u200c)$/u.test(letter) ? letter : written;
  });
}

function capital(text: string): string {
  return text.replace(/^./, (first) => first.toUpperCase());
}

/** Users' own text stands in quotes, and keeps its words. */
export function plain(text: string, kind?: Kind): string {
  return text.replace(TERM_OR_QUOTE, (found) => {
    const word = WORDS[found.toLowerCase()];
    if (word) return found[0] === found[0].toLowerCase() ? word : capital(word);
    return kind && EXACT.includes(kind) ? found : asWritten(found);
  });
}

export function sentence(text: string, kind?: Kind): string {
  return capital(plain(text, kind)).replace(/([^.?])$/, "$1.");
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

export function entries(count: number): string {
  return counted(count, "entry", "entries");
}

export function localTime(due: string): string {
  const date = { day: "numeric", month: "long", year: "numeric" } as const;
  return new Date(due).toLocaleString("en-GB", {
    ...date,
    hour: "2-digit",
    minute: "2-digit",
    timeZoneName: "short",
  });
}

/** Such as "in 3 days". */
export function fromNow(due: string, now: number): string {
  const minutes = Math.ceil((Date.parse(due) - now) / 60_000);
  if (minutes < 120) return `in ${counted(minutes, "minute")}`;
  return minutes < 2880
    ? `in ${Math.round(minutes / 60)} hours`
    : `in ${Math.round(minutes / 1440)} days`;
}
