// The main stories in Firefox and WebKit.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { firefox, until, webkit } from "./drivers.mjs";

const root = join(import.meta.dirname, "../..");
const PAGE = pathToFileURL(join(root, "dist/entropool.html")).href;
const ENTRANTS = join(root, "cli/tests/inputs/entrants.csv");
const ROUND = join(root, "cli/tests/fixtures/quicknet-123.json");
const ENTER = "\ue007";
const folder = mkdtempSync(join(tmpdir(), "engines-"));
after(() => rmSync(folder, { recursive: true, maxRetries: 5 }));

/** Keeps what the page would save, since WebDriver has no command for downloads. */
const CATCH_DOWNLOADS = `
  const [create, blobs] = [URL.createObjectURL, new Map()];
  URL.createObjectURL = (blob) => { const url = create(blob); blobs.set(url, blob); return url; };
  HTMLAnchorElement.prototype.click = async function () {
    document.body.dataset[this.download.split(".").pop()] = await blobs.get(this.href).text();
  };`;

function user(driver) {
  const on = (path, act) => until(async () => act(await driver.find(path)));
  const texts = (selector) =>
    driver.run(
      "return [...document.querySelectorAll(arguments[0])].map((each) => each.innerText)",
      selector,
    );
  const click = (text) =>
    on(
      `//*[self::button[not(@disabled)] or self::label or self::summary][normalize-space()="${text}"]`,
      driver.click,
    );
  return {
    click,
    type: (label, text) => on(`//*[@id=//label[.="${label}"]/@for]`, (id) => driver.type(id, text)),
    give: (path) => on("//input[@type='file']", (id) => driver.type(id, path)),
    sees: (selector, pattern) =>
      until(async () => {
        const all = await texts(selector);
        assert.match(all.join("\n"), pattern, `no ${pattern} in ${await texts("main")}`);
        return all;
      }),
    async saved(name, extension) {
      await click(name);
      const path = join(folder, `saved.${extension}`);
      await until(async () =>
        writeFileSync(path, await driver.run(`return document.body.dataset.${extension}`)),
      );
      await driver.run(`delete document.body.dataset.${extension}`);
      return path;
    },
  };
}

for (const start of [firefox, webkit]) {
  test(`${start.name}: a sealed draw is announced, drawn and checked, and teams are made`, async (context) => {
    const driver = await start(folder);
    context.after(driver.stop);
    await driver.begin();
    const { click, type, give, sees, saved } = user(driver);

    await driver.go(`${PAGE}#run`);
    await driver.run(CATCH_DOWNLOADS);
    await click("A raffle");
    await type("Or paste the entries", ["Ash", "Elm", "Fir"].join(ENTER));
    await sees("main", /3 entries/);
    await click("Hide the names, and give each person a code");
    await click("Next: the rules");
    await type("Title", "Three trees");
    await type("Prizes", "A spade");
    await click("Next: the announcement");
    await click("More about the random number");
    await click("This is only a rehearsal");
    await type("Number of the round", "123");
    await sees("main", /23 August 2023.*Save the announcement/s);
    await click("Files for the command");
    const receipts = readFileSync(await saved("Save the private receipts", "txt"), "utf8");
    await click("Next: the draw");
    await sees("main", /Fetch the number/);
    await give(ROUND);
    const [winner] = await sees(".name", /^(Ash|Elm|Fir)$/);
    const published = await saved("Save the result page", "html");
    await saved("Save my work", "json");

    await driver.go(pathToFileURL(published).href);
    await sees("[role=status]", /The result follows from the plan/);
    await type("Your name or address, as you entered it", winner);
    await type("Your code", receipts.match(new RegExp(`${winner}\t(\\S+)`))[1]);
    await sees("search", /Winner 1: A spade/);

    await driver.go(`${PAGE}#now`);
    await click("Teams or groups");
    await give(ENTRANTS);
    await click("It holds the headings");
    await type("Number of groups", "2");
    await click("A seed that I type");
    await type("Seed", "7");
    await click("Draw");
    const words = ["assign", "--groups=2", "--seed=7", "--header", "--grouped", "--json", ENTRANTS];
    const { entries } = JSON.parse(
      execFileSync(process.env.ENTROPOOL_COMMAND, words, { stdio: "pipe" }),
    );
    await sees(".name", new RegExp(`^${entries.map(({ cells }) => `id ${cells[0]}`).join("\n")}$`));
  });
}
