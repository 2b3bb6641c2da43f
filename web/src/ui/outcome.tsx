// What a draw gave: winners and reserves, items, or a card for each group.
import type { About, Entry } from "entropool";
import { Fragment, type JSX } from "preact";
import { useState } from "preact/hooks";
import { counted } from "../words.js";
import { useDerived } from "../work/derived.js";
import type { Held } from "../work/worker.js";
import { Button, Card, Own, Trouble, Working } from "./controls.js";
import { Who } from "./entry.js";

interface Part {
  draw: Held<About>;
  from: number;
  total: number;
  /** So many are shown at first. */
  first: number;
  /** The columns of the sections. */
  by?: string[];
}

function Pick({ entry, columns }: { entry: Entry; columns: string[] }): JSX.Element {
  const isMember = entry.status === "member";
  return (
    <li>
      {entry.isRanked && !isMember && <span class={`place ${entry.status}`}>{entry.number}</span>}
      <div>
        <Who entry={entry} columns={columns} brief={isMember} />
        {entry.prizeName && (
          <span class="prize">
            <Own>{entry.prizeName}</Own>
          </span>
        )}
        {entry.chance !== null && (
          <span class="cells">Chance of being picked: {+entry.chance.toPrecision(4)}</span>
        )}
      </div>
    </li>
  );
}

function Entries({ draw, from, total, first, by = [] }: Part): JSX.Element {
  const [count, setCount] = useState(first);
  const {
    last = [],
    isBusy,
    problem,
  } = useDerived((work) => work("entries", draw.id, from, Math.min(count, total)), [count]);
  const runs: Entry[][] = [];
  for (const [at, entry] of last.entries()) {
    if (at === 0 || (entry.status !== "member" && entry.stratum !== last[at - 1].stratum))
      runs.push([]);
    runs[runs.length - 1].push(entry);
  }
  return (
    <>
      {runs.map((run, number) => (
        <Fragment key={number}>
          {run[0].status !== "member" && run[0].keys.length > 0 && (
            <h3>
              <Own>
                {run[0].keys
                  .map(
                    (key, at) =>
                      `${/\D/.test(by[at] ?? "") ? `${by[at]}: ` : ""}${key || "(empty)"}`,
                  )
                  .join(" · ")}
              </Own>
            </h3>
          )}
          <ul class="entries">
            {run.map((entry, at) => (
              <Pick key={at} entry={entry} columns={draw.about.columns} />
            ))}
          </ul>
        </Fragment>
      ))}
      {isBusy && <Working what="Listing" />}
      <Trouble problem={problem} />
      {count < total && (
        <p class="printed">And {total - count} more, which are in the spreadsheet.</p>
      )}
      {count < total && (
        <Button onClick={() => setCount(count + 500)}>
          Show more ({(total - count).toLocaleString("en")} left)
        </Button>
      )}
    </>
  );
}

function Groups({ draw }: { draw: Held<About> }): JSX.Element {
  const [count, setCount] = useState(60);
  const { groups, counts } = draw.about;
  let next = 0;
  return (
    <>
      <div class="groups">
        {groups.slice(0, count).map(({ name }, at) => {
          const [from, total] = [next, counts.members[at]];
          next += total;
          return (
            <Card key={at} title={<Own>{/^\d+$/.test(name) ? `Group ${name}` : name}</Own>}>
              <p class="hint">{counted(total, "member")}</p>
              <Entries
                draw={draw}
                from={from}
                total={total}
                first={groups.length > 20 ? 50 : 200}
              />
            </Card>
          );
        })}
      </div>
      {count < groups.length && (
        <p class="printed">
          And {groups.length - count} more groups, which are in the spreadsheet.
        </p>
      )}
      {count < groups.length && (
        <Button onClick={() => setCount(count + 200)}>
          Show more groups ({groups.length - count} left)
        </Button>
      )}
    </>
  );
}

export function Outcome({
  draw,
  title,
  by,
}: {
  draw: Held<About>;
  title: string;
  by?: string[];
}): JSX.Element {
  const { winners, reserves } = draw.about.counts;
  if (draw.about.groups.length > 0) return <Groups key={draw.id} draw={draw} />;
  return (
    <Fragment key={draw.id}>
      <Card title={title}>
        {winners === 0 && <p>Nobody got a place.</p>}
        <Entries draw={draw} from={0} total={winners} first={100} by={by} />
      </Card>
      {reserves > 0 && (
        <Card title="Reserves">
          <p class="hint">They step in, in this order, for anyone who drops out.</p>
          <Entries draw={draw} from={winners} total={reserves} first={20} by={by} />
        </Card>
      )}
    </Fragment>
  );
}

/** The outcome of a plan. */
export function PublicOutcome({ draw }: { draw: Held }): JSX.Element {
  const { ordered, units } = JSON.parse(draw.about.plan).design ?? {};
  return <Outcome draw={draw} title={ordered === false ? "Picked" : "Winners"} by={units?.by} />;
}
