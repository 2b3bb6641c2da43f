// The built page in Chromium, from a disk. ENTROPOOL_COMMAND checks what it makes.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, afterEach } from "node:test";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { chromium } from "playwright-core";

export const root = join(import.meta.dirname, "../..");
export const PAGE = join(root, "dist/entropool.html");
export const ENTRANTS = join(root, "cli/tests/inputs/entrants.csv");
export const fixture = (name) => join(root, "cli/tests/fixtures", name);
export const folder = mkdtempSync(join(tmpdir(), "page-"));
export const read = (path) => readFileSync(path, "utf8");

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const errors = [];
afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  assert.deepEqual(errors.splice(0), []);
});
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

export function command(...words) {
  const options = { cwd: folder, encoding: "utf8", stdio: "pipe" };
  return execFileSync(process.env.ENTROPOOL_COMMAND, words.flat(), options);
}

export function written(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** The list, the plan and the result of a draw by the command, on the stored round or on a `seed`. */
export function drawn(name, content, options, seed) {
  const files = [
    written(name, content),
    join(folder, `${name}.plan`),
    join(folder, `${name}.result`),
  ];
  const source = seed ? ["--seed-from=dice"] : ["--drand-round=123", "--allow-past"];
  command("commit", name, options, source, "-o", files[1]);
  command(
    "draw",
    files[1],
    name,
    seed ? ["--seed", seed] : ["--beacon", fixture("quicknet-123.json")],
    "-o",
    files[2],
  );
  return files;
}

/** On a phone. No request leaves the browser: each is noted, and `relay` says what it gets. */
export async function open(
  hash,
  { path = PAGE, relay = () => read(fixture("quicknet-123.json")), before } = {},
) {
  const viewport = { width: 360, height: 720 };
  const page = await browser.newPage({ timezoneId: "Europe/Berlin", locale: "en-GB", viewport });
  page.setDefaultTimeout(Number(process.env.PATIENCE ?? 60_000));
  Object.assign(page, { requests: [], dialogs: [], agrees: true });
  await page.route(/^https?:/, (route) => {
    const body = relay(page.requests.push(route.request().url()));
    return body
      ? route.fulfill({ body, headers: { "access-control-allow-origin": "*" } })
      : route.abort();
  });
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("dialog", (dialog) => {
    page.dialogs.push(dialog.type());
    return page.agrees ? dialog.accept() : dialog.dismiss();
  });
  await before?.(page);
  await page.goto(pathToFileURL(path) + hash);
  return page;
}

export const field = (page, label) => page.getByLabel(label, { exact: true });
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const click = (page, name) => button(page, name).click();
export const link = (page, name) => page.getByRole("link", { name, exact: true }).click();
export const unfold = (page, title) => page.locator("summary", { hasText: title }).click();
export const card = (page, title) =>
  page.locator("section", { has: page.getByRole("heading", { name: title, exact: true }) });
export const names = async (within) => {
  await within.locator(".name").first().waitFor();
  return within.locator(".name").allInnerTexts();
};

/** Waits for a text, and says what the page shows instead. */
export async function sees(within, text) {
  await within
    .getByText(text)
    .filter({ visible: true })
    .first()
    .waitFor()
    .catch(async () =>
      assert.fail(
        `no ${text} in: ${await (within.page?.() ?? within).locator("main").innerText()}`,
      ),
    );
}

export async function give(page, ...paths) {
  await page.locator("input[type=file]").first().setInputFiles(paths);
}

export const verdict = (page, text) => sees(page.getByRole("status"), text);

export async function saved(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), click(page, name)]);
  const path = join(mkdtempSync(join(folder, "saved-")), download.suggestedFilename());
  await download.saveAs(path);
  return path;
}

/** The plan or the result, and the list, that a saved page holds. */
export function held(path) {
  const [, data] = read(path).match(/<script id="published" type="text\/plain">([^<]*)/);
  return data.split(" ").map((part) => Buffer.from(part, "base64").toString());
}

export async function warnsOnLeaving(page) {
  return page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
}

/** Holds a screen to axe and to its width, on a desktop and a phone. SCREENSHOTS names a folder for pictures. */
export async function inspect(page, name) {
  await page.evaluate(axe.source);
  await page.locator("progress").first().waitFor({ state: "detached" });
  for (const [width, colorScheme] of [
    [1100, "dark"],
    [360, "light"],
  ]) {
    await page.setViewportSize({ width, height: 720 });
    await page.emulateMedia({ colorScheme });
    if (process.env.SCREENSHOTS)
      await page.screenshot({
        path: join(process.env.SCREENSHOTS, `${name}-${width}.png`),
        fullPage: true,
      });
    const { violations } = await page.evaluate(() =>
      window.axe.run({ resultTypes: ["violations"] }),
    );
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${name}, ${id}: ${nodes[0].html}`),
      [],
    );
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), name);
  }
}
