// The built page in Chromium, from a disk. ENTROPOOL_COMMAND checks what it makes.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { chromium } from "playwright-core";

const root = join(import.meta.dirname, "../..");
const PAGE = join(root, "dist/entropool.html");
const ENTRANTS = join(root, "cli/tests/inputs/entrants.csv");
const fixture = (name) => join(root, "cli/tests/fixtures", name);
const folder = mkdtempSync(join(tmpdir(), "page-"));
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

const read = (path) => readFileSync(path, "utf8");
const command = (...words) =>
  execFileSync(process.env.ENTROPOOL_COMMAND, words, {
    cwd: folder,
    encoding: "utf8",
    stdio: "pipe",
  });
const field = (page, label) => page.getByLabel(label, { exact: true });
const click = (page, name) => page.getByRole("button", { name, exact: true }).click();

function written(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** No request leaves the browser: each is noted, and gets the stored round. */
async function open(hash, path = PAGE) {
  const page = await browser.newPage({ timezoneId: "Europe/Berlin", locale: "en-GB" });
  page.requests = [];
  await page.route(/^https?:/, (route) => {
    page.requests.push(route.request().url());
    return route.fulfill({
      path: fixture("quicknet-123.json"),
      headers: { "access-control-allow-origin": "*" },
    });
  });
  page.on("pageerror", assert.ifError);
  await page.goto(pathToFileURL(path) + hash);
  return page;
}

async function saved(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), click(page, name)]);
  const path = join(folder, download.suggestedFilename());
  await download.saveAs(path);
  return path;
}

async function verdict(page) {
  return page
    .getByRole("status")
    .filter({ hasText: /^(Verified|Not verified)/ })
    .textContent();
}

async function checked(result, list) {
  const page = await open("#check");
  await field(page, "Result file").setInputFiles(result);
  await field(page, "List file").setInputFiles(list);
  return page;
}

/** Holds a step to axe, and to the width of a phone. SCREENSHOTS names a folder for pictures. */
async function inspect(page, name) {
  await page.evaluate(axe.source);
  for (const [width, colorScheme] of [
    [360, "dark"],
    [1000, "light"],
  ]) {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate(() => window.axe.run());
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      [],
    );
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    if (process.env.SCREENSHOTS)
      await page.screenshot({
        path: join(process.env.SCREENSHOTS, `${name}-${width}.png`),
        fullPage: true,
      });
  }
}

test("the page is small, and can reach no other host", async () => {
  assert.ok(statSync(PAGE).size <= 3 * 2 ** 20);
  const page = await open("");
  await inspect(page, "home");
  await assert.rejects(page.evaluate(() => fetch("http://127.0.0.1:1/")));
  assert.deepEqual(page.requests, []);
});

test("every stored result verifies", async () => {
  for (const name of readdirSync(fixture("")).filter((name) => name.endsWith("result.json"))) {
    const page = await checked(
      fixture(name),
      name.startsWith("1") ? fixture("towns.txt") : ENTRANTS,
    );
    assert.match(await verdict(page), /^Verified/, name);
    await page.close();
  }
});

test("edited results, the digest, and finding an entry", async () => {
  const result = fixture("2-tiers-result.json");
  for (const [from, to] of [
    ['"record": 3', '"record": 4'],
    ["Fixture", "Mixture"],
    ["{", "["],
  ]) {
    const edited = await checked(written("edited.json", read(result).replace(from, to)), ENTRANTS);
    assert.match(await verdict(edited), /^Not verified/);
  }
  const page = await checked(result, ENTRANTS);
  await page.getByText("not yet tied to anything").waitFor();
  await field(page, "Published digest").fill("00");
  assert.match(await verdict(page), /^Not verified/);
  await field(page, "Published digest").fill(JSON.parse(read(result)).plan_sha256);
  assert.match(await verdict(page), /^Verified/);
  assert.equal(await page.getByText("not yet tied to anything").count(), 0);
  await field(page, "Your entry").fill("hazel");
  await click(page, "Find my entry");
  await page.locator("[aria-live]").getByText("reserve 1").waitFor();
  await inspect(page, "check");
});

test("a sealed public draw, from the list to the published page", async () => {
  let page = await open("#run");
  await field(page, "Your list").setInputFiles(ENTRANTS);
  await field(page, "First row").selectOption("header");
  await field(page, "Hide names: who someone is").selectOption("family");
  await field(page, "Keep “tickets” public").check();
  await field(page, "Title").fill("Spring raffle");
  await field(page, "Number of winners").fill("3");
  await page.getByText("More rules").click();
  await field(page, "Tickets").selectOption("tickets");
  await field(page, "One win at most for each").selectOption("entry");
  await field(page, "Time of the draw").fill("2023-08-23T17:15:33");
  await click(page, "Make the plan");
  await page.getByRole("alert").getByText("already due").waitFor();
  await field(page, "This is a rehearsal").check();
  await click(page, "Make the plan");
  const [plan, list, receipts] = [
    await saved(page, "Save the plan"),
    await saved(page, "Save the public list"),
    await saved(page, "Save the private receipts"),
  ];
  await inspect(page, "run");
  await page.close();

  page = await open("#draw");
  await field(page, "Your plan").setInputFiles(plan);
  await field(page, "Your public list").setInputFiles(list);
  await field(page, "Your receipts").setInputFiles(receipts);
  assert.deepEqual(page.requests, []);
  await click(page, "Fetch the round and draw");
  const result = await saved(page, "Save the result");
  assert.match(page.requests.join(), /^https:\/\/api\.drand\.sh\/\w+\/public\/123$/);
  await inspect(page, "draw");
  assert.match(command("verify", result, list), /winner 3/);

  const entry = JSON.parse(read(result)).winners[1].text.slice(0, 64);
  const receipt = read(receipts)
    .split("\n")
    .find((row) => row.includes(entry))
    .split(",");
  const copy = await saved(page, "Save the page to publish");
  page = await open("", copy);
  assert.match(await verdict(page), /^Verified/);
  const held = atob((await page.locator("#published").textContent()).split(" ")[1]);
  assert.equal(held, read(list));
  assert.ok(!read(copy).includes(receipt.at(-2)));
  await field(page, "Your entry").fill(receipt[1]);
  await field(page, "Receipt code").fill(receipt.at(-2));
  await click(page, "Find my entry");
  await page.locator("[aria-live]").getByText("winner 2").waitFor();
  await inspect(page, "published");
});

test("hostile text stays text, with a pasted round", async () => {
  const hostile = '</script><img src="x" onerror="alert(1)"><!--';
  const list = written("hostile.txt", `${hostile}\n`);
  command(
    "commit",
    "-n1",
    "--title",
    hostile,
    "--drand-round=123",
    "--allow-past",
    "-o",
    "hostile.json",
    list,
  );
  let page = await open("#draw");
  await field(page, "Your plan").setInputFiles(join(folder, "hostile.json"));
  await field(page, "Your public list").setInputFiles(list);
  await page.getByText("Paste the round instead").click();
  await field(page, "The round").fill(read(fixture("quicknet-123.json")));
  await click(page, "Draw");
  assert.deepEqual(page.requests, []);
  page = await open("", await saved(page, "Save the page to publish"));
  assert.match(await verdict(page), /^Verified/);
  await page.getByRole("cell", { name: "</script><img" }).waitFor();
  assert.equal(await page.locator("img").count(), 0);
});

test("drawing now gives what the command gives", async () => {
  command("shuffle", "--header", ENTRANTS, "-o", "book.xlsx");
  const page = await open("#now");
  await field(page, "Your list").setInputFiles(join(folder, "book.xlsx"));
  await field(page, "First row").selectOption("header");
  await field(page, "Number of winners").fill("4");
  await click(page, "Draw");
  const [, seed] = read(await saved(page, "Save the working paper")).match(/seed is "(\w+)"/);
  const sample = ["sample", "-n4", "--ordered", "--header", "book.xlsx"];
  assert.equal(read(await saved(page, "Save as a table")), command(...sample, "--seed", seed));
  await field(page, "Randomness").selectOption("dice");
  await field(page, "Rolls").fill("3 1 4 1 5 2 6 5 3 5");
  await click(page, "Draw");
  assert.equal(
    read(await saved(page, "Save as a table")),
    command(...sample, "--dice=6", "--rolls=3141526535"),
  );
  await field(page, "What to draw").selectOption("groups");
  await field(page, "Randomness").selectOption("seed");
  await field(page, "Seed").fill("7");
  await click(page, "Draw");
  assert.equal(
    read(await saved(page, "Save as a table")),
    command("assign", "--shares=1,1", "--seed=7", "--header", "book.xlsx"),
  );
  await field(page, "What to draw").selectOption("shares");
  await field(page, "Shares of the groups").fill("3\n1");
  await click(page, "Draw");
  assert.equal(
    read(await saved(page, "Save as a table")),
    command("assign", "--shares=3,1", "--seed=7", "--header", "book.xlsx"),
  );
  await inspect(page, "now");
});

test("a list past the limit is refused", async () => {
  const page = await open("#now");
  await field(page, "Your list").setInputFiles(written("long.txt", "a\n".repeat(1_000_001)));
  assert.match(await page.getByRole("alert").textContent(), /1,?000,?000/);
});
