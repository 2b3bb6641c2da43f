// How long the page takes to verify a draw. Usage: page.mjs COMMAND
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright-core";

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
console.log("| entries | seconds |\n| --: | --: |");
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
  await page.getByLabel("Result file").setInputFiles(join(cwd, "result.json"));
  const start = performance.now();
  await page.getByLabel("List file").setInputFiles(join(cwd, "list.csv"));
  await page.locator("[role=status].good").waitFor({ timeout: 120_000 });
  const seconds = (performance.now() - start) / 1000;
  const mark = seconds <= target ? "" : "**";
  console.log(`| ${entries.toLocaleString("en")} | ${mark}${seconds.toFixed(1)}${mark} |`);
  rmSync(cwd, { recursive: true });
}
await browser.close();
