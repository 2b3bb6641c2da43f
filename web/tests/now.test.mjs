// Teachers and auditors.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import {
  button,
  card,
  click,
  command,
  ENTRANTS,
  field,
  folder,
  give,
  inspect,
  link,
  names,
  open,
  read,
  saved,
  sees,
  unfold,
  warnsOnLeaving,
  written,
} from "./browser.mjs";

/** Checks that the working paper's command gives the saved table. Returns the paper. */
async function repeated(page) {
  const paper = read(await saved(page, "Save the working paper"));
  const env = { PATH: `${dirname(process.env.ENTROPOOL_COMMAND)}:${process.env.PATH}` };
  const script = paper.split("To repeat the draw\n")[1];
  const printed = execFileSync("sh", ["-ec", script], {
    cwd: folder,
    env,
    encoding: "utf8",
    stdio: "pipe",
  });
  const table = command(
    "sample",
    "-n100%",
    "--no-header",
    await saved(page, "Save as a spreadsheet"),
  );
  assert.equal(printed.replaceAll("\t", ","), table);
  return paper;
}

test("an audit of a workbook gives items, and a paper that repeats it", async () => {
  command("shuffle", "--header", ENTRANTS, "-o", "the ledger's.xlsx");
  const book = join(folder, "the ledger's.xlsx");
  const page = await open("#now");
  await inspect(page, "now-empty");
  await field(page, "An audit sample").check();
  await give(page, book);
  await click(page, "It holds the headings");
  await field(page, "Number of items").fill("25%");
  await field(page, "Chances in proportion to").selectOption("amount");
  await unfold(page, "More rules");
  await field(page, "Leave out").fill("3\n4");
  await inspect(page, "now-audit");
  await click(page, "Draw");
  await names(page);
  assert.doesNotMatch(await page.locator("main").innerText(), /winner/i);
  assert.equal(await page.locator(".place").count(), 0);
  assert.ok(await warnsOnLeaving(page));
  await inspect(page, "now-items");
  assert.ok(
    (await repeated(page)).includes(createHash("sha256").update(readFileSync(book)).digest("hex")),
  );
  assert.ok(!(await warnsOnLeaving(page)));

  await click(page, "Change the list or the rules");
  await field(page, "Sample separately for each").selectOption("pool");
  await field(page, "How the places are shared").selectOption("quotas");
  await page.getByLabel("Places for north").fill("2");
  await page.getByLabel("Places for east").fill("0");
  await page.getByLabel("Places for south").fill("50%");
  await click(page, "Draw");
  await repeated(page);
  assert.deepEqual(page.dialogs, []);
});

test("dice are counted as they are typed", async () => {
  const list = Array.from({ length: 30 }, (_, at) => `Pupil${at}\n`).join("");
  written("list.txt", list);
  const page = await open("#now");
  await field(page, "Pick names").check();
  await field(page, "Or paste the entries").fill(list);
  await field(page, "How many to pick").fill("3");
  await field(page, "Dice that I roll").check();
  for (const [rolls, said] of [
    ["3 1", "2 rolls so far. Roll about 4 more."],
    ["3 17", "“7” is not a roll"],
  ]) {
    await field(page, "Rolls").fill(rolls);
    await sees(page, said);
    assert.ok(await button(page, "Draw").isDisabled());
  }
  await field(page, "Rolls").fill("3 1 4 1 5 2 6 5 3 5");
  await sees(page, /10 rolls so far. That is enough: the draw will use the first \d/);
  await inspect(page, "now-dice");
  await click(page, "Draw");
  assert.match(await repeated(page), /used \d of the 10 rolls/);
});

test("a pasted table becomes teams on cards, and no result goes stale or is lost unasked", async () => {
  const table =
    "Name,Level,Points\nAsh,high,1\nElm,low,2\nFir,high,3\nOak,low,4\nYew,high,5\nBay,low,6\n";
  written("list.txt", `${table}Total,,21\n`);
  const page = await open("#now");
  await field(page, "Teams or groups").check();
  await field(page, "Or paste the entries").fill(`${table}Total,,21\n`);
  for (const answer of ["It is a table", "It holds the headings", "Leave it out"])
    await click(page, answer);
  await field(page, "Number of groups").fill("3");
  await field(page, "Mix evenly by").selectOption("Level");
  await field(page, "A seed that I type").check();
  await field(page, "Seed").fill("it's -7");
  await click(page, "Draw");
  for (const group of [1, 2, 3])
    assert.equal((await names(card(page, `Group ${group}`))).length, 2);
  await inspect(page, "now-groups");
  await page.emulateMedia({ media: "print" });
  assert.deepEqual(
    [await card(page, "Group 1").isVisible(), await page.getByRole("button").count()],
    [true, 0],
  );
  await page.emulateMedia({ media: "screen" });
  page.agrees = false;
  await click(page, "Change the list or the rules");
  assert.deepEqual(page.dialogs, ["confirm"]);
  await repeated(page);
  await click(page, "Change the list or the rules");
  assert.equal(await page.locator(".name").count(), 0);
  await give(page, written("next.txt", "Ash\nElm\nFir\n"));
  await sees(page, "3 entries");
});

test("each example can be drawn, and a list past the limit is refused", async () => {
  const page = await open("");
  for (const name of ["picking names", "class teams", "an audit"]) {
    await link(page, "entropool");
    await click(page, name);
    await click(page, "Draw");
    await names(page);
  }
  await click(page, "Change the list or the rules");
  await give(page, written("long.txt", "a\n".repeat(1_000_001)));
  await sees(page, /1,?000,?000/);
});
