// The frame of the page, and its first screen.
import { type JSX, render } from "preact";
import { useEffect } from "preact/hooks";
import { Check } from "./check/check.js";
import * as check from "./check/state.js";
import { Examples } from "./examples.js";
import { Now } from "./now/now.js";
import * as now from "./now/state.js";
import { isWhole, ownData, rememberPage } from "./published.js";
import { focusHeading, go, route } from "./route.js";
import { resume } from "./run/draw.js";
import { hasUnsavedResult } from "./run/drawing.js";
import { Run, STEPS } from "./run/run.js";
import { hasUnsavedWork } from "./run/state.js";
import { Files } from "./ui/controls.js";
import { ofRole, recognised } from "./ui/given.js";
import { breakdown, work } from "./work/client.js";

async function open(chosen: File[]): Promise<void> {
  const files = await recognised(chosen);
  if (ofRole(files, "work").length > 0 && resume(files)) return;
  check.clear();
  check.files.value = files;
  go("check");
}

function Home(): JSX.Element {
  return (
    <>
      <h1>Fair draws that anyone can check</h1>
      <p class="hint">Your lists stay on this device.</p>
      <Files id="files" label="Choose files" multiple onFiles={open}>
        <h2>Check a draw</h2>
        <p>Add the files that the organiser gave you, in any order.</p>
      </Files>
      <a class="card task" href="#run">
        <h2>Run a public draw</h2>
        <p>
          Announce the list and the rules first. Then nobody, you included, can steer the result.
        </p>
      </a>
      <a class="card task" href="#now">
        <h2>Draw now</h2>
        <p>Pick names, make teams or sample a ledger.</p>
      </a>
      <Examples />
    </>
  );
}

function Broken({ cause }: { cause: "damaged" | "browser" }): JSX.Element {
  return (
    <>
      <h1>Nothing can be checked here</h1>
      <p role="status" class="card ask">
        {cause === "damaged"
          ? "This page is damaged: part of it is missing or changed. Get it again from where you found it."
          : "This browser cannot check it. That says nothing about the draw. Open the page in a recent Chrome, Firefox or Safari."}
      </p>
    </>
  );
}

function Page({ start }: { start: string }): JSX.Element {
  const at = route.value || start;
  const task = Object.hasOwn(STEPS, at) ? "run" : at;
  useEffect(focusHeading, [at]);
  const screens: Record<string, JSX.Element> = {
    check: <Check />,
    run: <Run step={at} />,
    now: <Now />,
  };
  const link = (to: string, name: string): JSX.Element => (
    <a href={`#${to}`} aria-current={to === task ? "page" : undefined}>
      {name}
    </a>
  );
  return (
    <>
      <header>
        <a class="brand" href="#home">
          entropool
        </a>
        <nav aria-label="Tasks">
          {link("check", "Check")}
          {link("run", "Public draw")}
          {link("now", "Draw now")}
        </nav>
      </header>
      <main>
        {breakdown.value ? (
          <Broken cause={breakdown.value} />
        ) : Object.hasOwn(screens, task) ? (
          screens[task]
        ) : (
          <Home />
        )}
      </main>
    </>
  );
}

async function openOwn(data: string): Promise<void> {
  check.isOpening.value = true;
  check.files.value = await work("unpack", "this page", data);
  check.isOpening.value = false;
}

addEventListener("DOMContentLoaded", () => {
  rememberPage();
  const [data, frame] = [ownData(), document.getElementById("page") as HTMLElement];
  if (!isWhole()) breakdown.value = "damaged";
  else if (data === undefined) work("warmUp");
  else openOwn(data);
  frame.replaceChildren();
  render(<Page start={data === undefined ? "home" : "check"} />, frame);
});

addEventListener("beforeunload", (event) => {
  if (hasUnsavedWork.value || hasUnsavedResult.value || now.hasUnsavedResult.value)
    event.preventDefault();
});
// A file that is dropped beside its box would otherwise take the page's place.
for (const name of ["dragover", "drop"] as const) {
  addEventListener(
    name,
    (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault(),
  );
}
