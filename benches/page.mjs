// How long the page takes to verify a draw, and to answer a search. Usage: page.mjs COMMAND
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright-core";

/** In the page: the seconds from typing a text until its answer is shown. */
async function timeSearch(text) {
  const [box, answer] = ["input", "[aria-live]"].map((each) =>
    document.querySelector(`search ${each}`),
  );
  const start = performance.now();
  box.value = text;
  box.dispatchEvent(new Event("input"));
  do await new Promise(requestAnimationFrame);
  while (answer.ariaBusy === "true");
  return (performance.now() - start) / 1000;
}

function marked(seconds, target, digits) {
  return seconds <= target ? seconds.toFixed(digits) : `**${seconds.toFixed(digits)}**`;
}

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
console.log("| entries | check | ready to search | search, median | search, slowest |");
console.log("| --: | --: | --: | --: | --: |");
for (const [entries, target] of [
  [1e5, 2],
  [1e6, 15],
]) {
  const cwd = mkdtempSync(join(tmpdir(), "page-"));
  const command = (line) => execFileSync(process.argv[2], line.split(" "), { cwd, stdio: "pipe" });
  const rows = Array.from({ length: entries }, (_, at) => `p${at}@example.org,${1 + (at % 5)}\n`);
  writeFileSync(join(cwd, "list.csv"), `email,tickets\n${rows.join("")}`);
  command(
    "commit list.csv --header -n 100 --weight tickets --title T --seed-from dice -o plan.json",
  );
  command("draw plan.json list.csv --seed 1 -o result.json");
  const page = await browser.newPage();
  await page.goto(new URL("../dist/entropool.html#check", import.meta.url).href);
  await page.locator("input[type=file]").setInputFiles(join(cwd, "result.json"));
  await page.getByText("Now add the list").waitFor();
  const start = performance.now();
  await page.locator("input[type=file]").setInputFiles(join(cwd, "list.csv"));
  await page.waitForFunction(
    () => document.querySelector("[role=status]").textContent.startsWith("Verified"),
    null,
    { timeout: 120_000 },
  );
  const checked = (performance.now() - start) / 1000;
  await page.evaluate(timeSearch, "nobody");
  const ready = (performance.now() - start) / 1000;
  const [address, times] = [`p${entries - 4321}@example.org`, []];
  for (let end = 1; end <= address.length; end++)
    times.push(await page.evaluate(timeSearch, address.slice(0, end)));
  await page.getByText("One entry matches").waitFor();
  times.sort((one, other) => one - other);
  const searches = [times[times.length >> 1], times.at(-1)].map((each) => marked(each, 0.2, 2));
  console.log(
    `| ${[entries.toLocaleString("en"), marked(checked, target, 1), ready.toFixed(1), ...searches].join(" | ")} |`,
  );
  await page.close();
  rmSync(cwd, { recursive: true });
}
await browser.close();
