// Asking the worker, and showing that work goes on.
import { type Child, element } from "./dom.js";
import { decoded } from "./published.js";
import type { Jobs } from "./worker.js";

let worker: Promise<Worker> | undefined;

async function start(): Promise<Worker> {
  const packed = new Blob([decoded(document.getElementById("worker")?.textContent ?? "")]);
  const code = await new Response(
    packed.stream().pipeThrough(new DecompressionStream("gzip")),
  ).blob();
  return new Worker(URL.createObjectURL(new Blob([code], { type: "text/javascript" })));
}

export async function work<Name extends keyof Jobs>(
  name: Name,
  ...args: Parameters<Jobs[Name]>
): Promise<ReturnType<Jobs[Name]>> {
  worker ??= start();
  const [started, { port1, port2 }] = [await worker, new MessageChannel()];
  started.postMessage({ name, args }, [port2]);
  return new Promise((resolve, reject) => {
    port1.onmessage = ({ data }) =>
      "error" in data ? reject(new Error(data.error)) : resolve(data.value);
    started.addEventListener("error", () => reject(new Error("this browser cannot run the page")));
  });
}

export function sentence(text: string): string {
  return text.replace(/^./gm, (first) => first.toUpperCase()).replace(/([^.?])$/gm, "$1.");
}

/** A place for the outcome of some work. Only the latest work may show anything there. */
export class Outlet {
  readonly node: HTMLElement = element("div");
  #turn = 0;

  clear(): void {
    this.#turn++;
    this.node.replaceChildren();
  }

  /** The job returns what shows its outcome, which is called only if that is still wanted. */
  async show(
    job: () => Promise<() => Child[]>,
    onFailure?: (cause: string) => void,
  ): Promise<void> {
    const turn = ++this.#turn;
    this.node.replaceChildren(element("progress", { "aria-label": "Working" }));
    try {
      const render = await job();
      if (turn === this.#turn) this.node.replaceChildren(element("div", {}, ...render()));
    } catch (error) {
      if (turn !== this.#turn) return;
      const cause = sentence((error as Error).message);
      this.node.replaceChildren(
        onFailure ? "" : element("p", { class: "bad", role: "alert" }, cause),
      );
      onFailure?.(cause);
    }
  }
}

/** What the package's messages call each of the command's options here. */
export const wording: Record<string, string> = Object.fromEntries(
  Object.entries({
    "allow-duplicates": "Allow equal entries",
    "allow-past": "This is a rehearsal",
    "allow-short-rows": "Allow rows of one cell",
    by: "Draw separately for each",
    cluster: "Keep together by",
    code: "Receipt code",
    credits: "Negative numbers",
    decimal: "Decimal mark",
    delimiter: "Separator",
    each: "Places in each",
    empty: "Skip entries with no number",
    encoding: "Encoding",
    exclude: "Leave out",
    "exclude-by": "Match those with",
    "group-size": "Size of a group",
    groups: "Number of groups",
    header: "First row: names the columns",
    "ignore-unmatched": "Some of those may be absent",
    "keep-case": "Capitals make a difference",
    "keep-total": "Rows like totals are entries",
    "no-header": "First row: is an entry",
    n: "Number of winners",
    names: "Names of the groups",
    "once-per": "One win at most for each",
    "plan-digest": "Published digest",
    priority: "Priority",
    prizes: "Prizes",
    "proportional-to": "Chances in proportion to",
    quotas: "Places for each",
    replace: "Put each pick back",
    reserves: "Reserves",
    shares: "Shares of the groups",
    systematic: "Pick at a fixed interval",
    seed: "Seed",
    sheet: "Sheet",
    skip: "Lines to skip at the top",
    "skip-last": "Rows to skip at the end",
    title: "Title",
    unique: "Nobody twice in",
    weight: "Tickets",
    csv: "Format: a table",
    lines: "Format: an entry on each line",
    "every-line": "Format: every line, blank ones too",
    jsonl: "Format: JSON Lines",
    quotes: "Quotes: may span lines",
    "no-quotes": "Quotes: are plain characters",
    "at-most": "Take all if there are too few",
  }).map(([option, label]) => [option, `“${label}”`]),
);
