// A plan as entrants read it.
import type { AboutDraw, Problem } from "entropool";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { clock } from "../route.js";
import { asWritten, fromNow, localTime, plain, sentence } from "../words.js";
import { Button, Card, More, Sentences, Table } from "./controls.js";

/** As it is written. The package's own `title` has escapes. */
export function titleOf(about: AboutDraw): string {
  return about.title ? JSON.parse(about.plan).title : "A draw with no title";
}

export function isDue({ beacon }: AboutDraw): boolean {
  return beacon === null || Date.parse(beacon.due) <= Math.max(clock.value, Date.now());
}

export function When({ about }: { about: AboutDraw }): JSX.Element {
  const { beacon, seed } = about;
  if (!beacon)
    return (
      <p class="hint">
        {plain(
          `${seed ? "Drawn" : "To be drawn"} from: "${about.seedFrom?.replaceAll('"', '\\"')}"`,
        )}
      </p>
    );
  const time = localTime(beacon.due);
  if (seed) return <p class="hint">Drawn on {time}</p>;
  return (
    <p class="hint">
      {isDue(about)
        ? `The draw was due on ${time}`
        : `To be drawn on ${time}, ${fromNow(beacon.due, clock.value)}`}
    </p>
  );
}

export function Fingerprint({ digest }: { digest: string }): JSX.Element {
  const [copied, setCopied] = useState("");
  const copy = (): Promise<void> =>
    navigator.clipboard.writeText(digest).then(() => setCopied(digest));
  return (
    <>
      <p class="fingerprint">
        <code>{digest}</code>
      </p>
      {navigator.clipboard && (
        <Button onClick={copy}>{copied === digest ? "Copied" : "Copy the fingerprint"}</Button>
      )}
    </>
  );
}

export function Warnings({ all }: { all: Problem[] }): JSX.Element | null {
  const words = ({ place, reason, kind }: Problem): string =>
    sentence(place?.line ? `line ${place.line}: ${reason}` : reason, kind);
  return all.length === 0 ? null : (
    <Card title="Worth a second look" tone="ask" id="warnings">
      <Sentences all={all.map(words)} exact />
    </Card>
  );
}

export function Rules({
  about,
  title = "The rules",
}: {
  about: AboutDraw;
  title?: string;
}): JSX.Element {
  const [head, ...rows] = about.strata;
  const hasDisguises = about.details.warnings.some(({ kind }) => kind === "look-alikes");
  return (
    <Card title={title}>
      <Sentences all={[...about.rules, ...about.facts.slice(1)]} />
      {rows.length > 1 && (
        <div class="tight">
          <Table
            label="Entries and places"
            head={head.map((name) => plain(name))}
            rows={rows.slice(0, 200).map((row) => (hasDisguises ? row : row.map(asWritten)))}
          />
        </div>
      )}
      {rows.length > 200 && <p class="hint">These are the first 200 of {rows.length} rows.</p>}
      <More title="In exact terms" lazy>
        <Sentences
          all={[
            ...about.facts,
            ...about.rules,
            ...about.source,
            ...about.warnings,
            `The plan's SHA-256 digest is ${about.digest}.`,
          ]}
          exact
        />
      </More>
    </Card>
  );
}
