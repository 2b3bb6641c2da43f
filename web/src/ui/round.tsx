// Getting a plan's round of drand: on a click, or pasted.
import type { AboutDraw } from "entropool";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type Beacon, fetchRound } from "../drand.js";
import { problem, work } from "../work/client.js";
import { Button, More, Text } from "./controls.js";

export function Round({
  about,
  beacon,
  onRound,
}: {
  about: AboutDraw;
  beacon: Beacon;
  onRound: (round: string) => void;
}): JSX.Element {
  const [pasted, setPasted] = useState("");
  const holds = (round: string): Promise<boolean> => work("isRound", about.plan, round);
  const fetchIt = async (): Promise<void> => {
    const round = await fetchRound(beacon, holds);
    if (!round)
      throw problem(
        "beacon-needed",
        "None of drand's servers gave the number. Check your connection and try again, or paste it.",
      );
    onRound(round);
  };
  const takePasted = async (): Promise<void> => {
    if (!(await holds(pasted)))
      throw problem(
        "bad-beacon",
        "That is not this draw's number. Paste all that the address shows.",
      );
    onRound(pasted);
  };
  return (
    <>
      <Button look="main" onClick={fetchIt}>
        Fetch the number and draw
      </Button>
      <p class="hint">
        This asks drand, a public source of random numbers. Nothing about the list is sent.
      </p>
      <More title="Paste the number instead">
        <Text
          id="round"
          kind="lines"
          label="The round"
          hint={`Open ${beacon.url} on any device, and paste what it shows.`}
          value={pasted}
          onChange={setPasted}
        />
        <Button onClick={takePasted}>Draw from this</Button>
      </More>
    </>
  );
}
