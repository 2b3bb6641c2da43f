// Finding an entry, and browsing the list.
import type { Found, Match, Placing } from "entropool";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Button, Own, Text, Trouble, Working } from "../ui/controls.js";
import { Who } from "../ui/entry.js";
import { entries, plain } from "../words.js";
import { useDerived } from "../work/derived.js";
import type { Held } from "../work/worker.js";

const PAGE = 50;

function placeInWords({ status, number, isRanked, group, prizeName, keys }: Placing): string {
  const section = keys.length > 0 ? ` in ${keys.join(" · ")}` : "";
  if (status === "member") return `In group ${group}`;
  if (status === "reserve") return `Reserve ${number}${section}: no place yet, but may step in`;
  return `${isRanked ? `Winner ${number}` : "Picked"}${section}${prizeName ? `: ${prizeName}` : ""}`;
}

function fateInWords({ fate, picks, condition }: Match): string {
  switch (fate) {
    case "picked":
      return picks.map(placeInWords).join("; ");
    case "holder-picked":
      return `This ticket was not drawn, but its holder ${picks[0].status === "winner" ? "won" : "is a reserve"} with another ticket`;
    case "excluded":
      return condition
        ? plain(`Left out: an entry takes part only if ${condition}`)
        : "Left out by the rules";
    case "takes-part":
      return "On the list for the draw";
    default:
      return "Took part, and was not drawn";
  }
}

function Matches({ all, columns }: { all: Match[]; columns: string[] }): JSX.Element {
  return (
    <ul class="entries">
      {all.map((match) => {
        const hasNoChance =
          match.weight !== null &&
          !/[1-9]/.test(match.weight) &&
          ["takes-part", "not-picked"].includes(match.fate);
        const hasWon = match.fate === "picked" && match.picks[0].status !== "reserve";
        return (
          <li key={match.record}>
            <div>
              <Who entry={match} columns={columns} />
              <span class={hasWon ? "fate won" : "fate"}>
                <Own>{`${hasNoChance ? "On the list, but with no tickets" : fateInWords(match)}.`}</Own>
              </span>
            </div>
          </li>
        );
      })}
    </ul>
  );
}

function summary({ count, isOnePerson, matches, near, problem }: Found): string {
  if (problem?.kind === "code-needed") return "Now enter your code as well.";
  if (problem?.kind === "wrong-code")
    return "These two do not open any entry. The code goes with one thing only, so try your e-mail address as well as your name. Check the spelling, and if it is right, tell the organiser.";
  if (count === 0)
    return near.length > 0
      ? "No entry is exactly that. These are like it:"
      : "Nothing on the list matches that. Try fewer words, or look through the whole list.";
  if (count === 1) return "One entry matches.";
  const some = count > matches.length ? ` Here are ${matches.length} of them.` : "";
  return `${entries(count)} match. They ${isOnePerson ? "are one person's" : "may be different people"}.${some}`;
}

export function Search({ draw }: { draw: Held }): JSX.Element {
  const [[text, setText], [code, setCode]] = [useState(""), useState("")];
  const { columns } = draw.about;
  const sealing = useDerived((work) => work("isSealed", draw.id), [draw.id]);
  const isSealed = sealing.value ?? columns[0] === "entry";
  // A lone mark, such as the @ that starts a handle, would be compared with every entry in full.
  const isAsked = /[\p{L}\p{N}]|\S\S/u.test(text.replace(/\u200b/g, ""));
  const { value, last, problem } = useDerived(
    (work) =>
      isAsked ? work("find", draw.id, text, (isSealed && code.trim()) || undefined) : undefined,
    [draw.id, text, code, isSealed],
  );
  const found = isAsked && !problem ? (value ?? last) : undefined;
  return (
    <search class="card">
      <Text
        id="search"
        kind="search"
        label={
          isSealed ? "Your name or address, as you entered it" : "Find your name, address or ticket"
        }
        value={text}
        onChange={setText}
      />
      {isSealed && (
        <Text
          id="code"
          label="Your code"
          hint="The names are hidden. The organiser sent you a code."
          value={code}
          onChange={setCode}
        />
      )}
      <div aria-live="polite" aria-busy={isAsked && !value && !problem}>
        {isAsked && !found && !problem && <Working what="Searching" />}
        {problem?.kind === "bad-code" ? (
          <p>That is not a whole code. One has 16 letters and digits, like 7KQF-29XM-C4TB-W8HD.</p>
        ) : (
          <Trouble problem={problem} />
        )}
        {found && (
          <>
            <p>{summary(found)}</p>
            <Matches all={found.matches} columns={columns} />
            {found.count > 0 && found.near.length > 0 && (
              <p class="hint">Other entries that are like it:</p>
            )}
            <Matches all={found.near} columns={columns} />
          </>
        )}
      </div>
    </search>
  );
}

export function WholeList({ draw }: { draw: Held }): JSX.Element {
  const [start, setStart] = useState("1");
  const { records, columns } = draw.about;
  const from =
    Math.min(Math.max(Number.parseInt(start.replace(/\D/g, ""), 10) || 1, 1), records) - 1;
  const { last } = useDerived((work) => work("records", draw.id, from, PAGE), [draw.id, from]);
  return (
    <>
      {records > PAGE && (
        <>
          <Text
            id="start"
            kind="number"
            label="Start at entry number"
            value={start}
            onChange={setStart}
          />
          <div class="buttons">
            <Button
              disabled={from === 0}
              onClick={() => setStart(String(Math.max(from + 1 - PAGE, 1)))}
            >
              Earlier
            </Button>
            <Button
              disabled={from + PAGE >= records}
              onClick={() => setStart(String(from + 1 + PAGE))}
            >
              Later
            </Button>
          </div>
        </>
      )}
      <p class="hint">
        Entries {from + 1} to {Math.min(from + PAGE, records)} of {records.toLocaleString("en")}
      </p>
      {last ? <Matches all={last} columns={columns} /> : <Working what="Listing" />}
    </>
  );
}
