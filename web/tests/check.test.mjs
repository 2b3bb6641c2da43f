// Entrants and sceptics.
import assert from "node:assert/strict";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import {
  card,
  click,
  drawn,
  ENTRANTS,
  field,
  fixture,
  give,
  inspect,
  names,
  open,
  PAGE,
  read,
  root,
  sees,
  unfold,
  verdict,
  written,
} from "./browser.mjs";

async function search(page, text, answer) {
  await page.getByRole("searchbox").fill(text);
  await sees(page.locator("search [aria-busy=false]"), answer);
}

async function isOnFirstScreen(locator) {
  const { y, height } = await locator.boundingBox();
  return y >= 0 && y + height <= 720;
}

test("the page is small, reaches no other host, and works by keyboard", async () => {
  assert.ok(statSync(PAGE).size <= 3 * 2 ** 20);
  const page = await open("");
  await inspect(page, "home");
  const policy = await page.locator("meta[http-equiv]").getAttribute("content");
  assert.match(
    policy,
    /^default-src 'none';.* connect-src( https:\/\/(api\d?\.drand\.sh|drand\.cloudflare\.com)){4};/,
  );
  await assert.rejects(page.evaluate(() => fetch("https://example.org/")));
  assert.deepEqual(page.requests, []);
  const focused = () => page.evaluate(() => document.activeElement.textContent);
  for (let tabs = 0; tabs < 20 && (await focused()) !== "checking a result"; tabs++)
    await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await verdict(page, /^Verified/);
  for (const key of ["Tab", "Tab", "Tab"]) await page.keyboard.press(key);
  await page.keyboard.type("purple otter");
  await sees(page, "One entry matches");
});

test("every stored result verifies, and so does a page that 1.2.0 saved", async () => {
  const page = await open("#check");
  await inspect(page, "check-empty");
  for (const name of readdirSync(fixture("")).filter((name) => name.endsWith("result.json"))) {
    const lists = { 1: fixture("towns.txt"), 2: ENTRANTS, 3: fixture("../inputs/families.csv") };
    await give(page, lists[name[0]], fixture(name));
    await verdict(page, "The result follows from the plan");
    await names(page);
    await click(page, "Check another draw");
  }
  await give(page, join(root, "web/tests/saved-by-1.2.0.html"));
  await verdict(page, "The result follows from the plan");
  await sees(page.getByRole("heading"), "Fixture: tickets");
});

test("a plan is checked before its round, with files of any name and order", async () => {
  const [list, plan, result] = drawn("early.txt", "Ash\nElm\nFir\n", ["-n1", "--title=Early"], "7");
  const page = await open("#check");
  await give(page, written("result.json", read(list)));
  await verdict(page, "Now add the plan or the result");
  await give(page, written("list.csv", read(plan)));
  await verdict(page, "This is the list that the plan names: 3 entries");
  assert.doesNotMatch(await page.locator("main").innerText(), /verified/i);
  await search(page, "elm", "On the list for the draw");
  await inspect(page, "check-plan");

  await give(page, result);
  await verdict(page, /^Verified, but the seed is unchecked/);
  await verdict(page, "It is the plan of the announcement that you gave");
  for (const [seed, said] of [
    ["8", /^Not verified/],
    ["7", /^Verified\. $|^Verified\.$/],
  ]) {
    await field(page, "The real seed").fill(seed);
    await click(page, "Compare");
    await verdict(page, said);
  }
  await give(page, drawn("other.txt", read(list), ["-n2", "--title=Early"], "7")[2]);
  await verdict(page, "another plan than the announcement");
});

test("dice may be typed apart, and a list that differs is named", async () => {
  const options = ["-n1", "--title=Dice", "--seed-digits=3"];
  const [list, , result] = drawn("dice.txt", "Ash\nElm\nFir\n", options, "314");
  const page = await open("#check");
  await give(page, result, list);
  await field(page, "The real seed").fill("3 1, 4");
  await click(page, "Compare");
  await verdict(page, "The seed is the one that you entered");
  await give(page, list, written("altered.txt", "Ash\nElm\nOak\n"));
  await verdict(page, /^Verified, but one of your lists differs/);
  await verdict(page, "altered.txt is not the plan's list");
});

test("doctored draws are refused, and the fingerprint is answered", async () => {
  const result = fixture("2-tiers-result.json");
  const page = await open("#check");
  for (const [from, to] of [
    ['"record": 3', '"record": 4'],
    ["Fixture", "Mixture"],
    ['"winners": [', '"winners": [['],
    ["Ash", "Asp"],
  ]) {
    const edited = (path, name) => written(name, read(path).replace(from, to));
    await give(page, edited(result, "edited.json"), edited(ENTRANTS, "edited.csv"));
    await verdict(page, /^Not verified/);
    assert.equal(await page.locator(".name, search").count(), 0);
    await click(page, "Check another draw");
  }
  await give(page, result, fixture("towns.txt"), ENTRANTS);
  await verdict(page, "Not checked: is it the announced plan?");
  await click(page, "Paste its fingerprint");
  await page.locator("#digest:focus").waitFor();
  const digest = JSON.parse(read(result)).plan_sha256;
  for (const [pasted, answer, said] of [
    [digest.slice(0, 32), "not a whole fingerprint", "Not checked"],
    [
      `Plan digest: ${digest.toUpperCase().replace(/.{8}/g, "$& ")}`,
      "It matches",
      "has the fingerprint that you pasted",
    ],
    [`${digest} ${"0".repeat(64)}`, "does not match", /^Not verified/],
    ["0".repeat(64), "does not match", /^Not verified/],
  ]) {
    await page.locator("#digest").fill(pasted);
    await sees(card(page, "Is it the announced plan?"), answer);
    await verdict(page, said);
  }
  assert.ok(await isOnFirstScreen(page.getByText("does not match")));
  await inspect(page, "check-refused");
});

test("people find themselves as they would type it", async () => {
  const anns = Array.from(
    { length: 12 },
    (_, at) => `Ann\tTree${at}\t${100 + at}\tann${at}@example.org`,
  );
  const rows = [
    "First name\tLast name\tTicket\tContact",
    "Zoë\tO'Elm\t013\tZo Elm <zoe@example.org>",
    "Zoë\tO'Elm\t014\tZo Elm <zoe@example.org>",
    "Kaʻiulani\tde\u00a0la  Fir\t015\tk@example.org",
    "علی\u200cرضا\tWolfeschlegelsteinhausen\t016\ta@example.org",
    ...anns,
  ];
  const prizes = Array.from({ length: 15 }, (_, at) => `Weekend for two in Town${at}`).join();
  const options = [
    "--header",
    "--once-per=Contact",
    "-n15",
    `--prizes=${prizes}`,
    "--title=The spring raffle of the Made-up Society",
  ];
  const page = await open("#check");
  await give(
    page,
    ...drawn("people.tsv", `${rows.join("\n")}\n`, options, "1").filter((_, at) => at !== 1),
  );
  const winners = await names(card(page, "Winners"));
  assert.ok(
    winners.includes("علی\u200cرضا Wolfeschlegelsteinhausen") &&
      winners.some((name) => name.startsWith("Kaʻiulani de\u00a0la")),
  );
  assert.doesNotMatch(await page.locator("main").innerText(), /\\[tu]/);
  for (const part of [
    page.getByRole("heading", { level: 1 }),
    page.getByRole("status"),
    page.getByRole("searchbox"),
  ])
    assert.ok(await isOnFirstScreen(part));
  await inspect(page, "check-result");
  await search(page, "zoë o'elm", "won with another ticket");
  await inspect(page, "check-search");
  await search(page, "ann", "12 entries match. They may be different people.");
  for (const [text, found] of [
    ["zoe@example.org", "Zoë"],
    ["ka", "Kaʻiulani"],
    ["zoe o’elm", "Zoë"],
    ["de la fir", "Kaʻiulani"],
    ["13", "013"],
  ])
    await search(page, text, found);
  await search(page, "Quentin", "Nothing on the list matches");
  await unfold(page, "The whole list");
  assert.equal((await names(page.locator("details[open]"))).length, 16);
});

test("a long result has its search first, losers get a plain answer, and twins a mark", async () => {
  const pupils = Array.from(
    { length: 400 },
    (_, at) => `Pupil ${at}x,${at === 0 ? "no" : "yes"}\n`,
  ).join("");
  const options = ["--header", "-n300", "--where=paid=yes", "--title=School"];
  const [list, , result] = drawn(
    "school.csv",
    `name,paid\n${pupils}Anna,yes\n\u0410nna,yes\n`,
    options,
  );
  const page = await open("#check");
  await give(page, list, result);
  await verdict(page, /^A rehearsal/);
  assert.ok(await isOnFirstScreen(page.getByRole("searchbox")));
  const won = JSON.parse(read(result)).winners.map(({ record }) => record);
  const loser = [...Array(400).keys()].find((at) => at > 0 && !won.includes(at + 1));
  await search(page, `Pupil ${loser}x`, "Took part, and was not drawn");
  await search(page, "Pupil 0x", /Left out: an entry takes part only if .*paid/);
  await search(page, "Anna", "Looks like another entry");
  await click(page, "Show more (200 left)");
  await page.locator(".place", { hasText: "300" }).waitFor();
  assert.equal(
    await card(page, "Winners").locator(".mark").count(),
    won.filter((record) => record > 400).length,
  );
});

test("a page or a browser that cannot check says so, and refuses nothing", async () => {
  for (const name of ["WebAssembly", "DecompressionStream"]) {
    const page = await open("#check", {
      before: (own) => own.addInitScript((gone) => delete window[gone], name),
    });
    await verdict(page, /^This browser cannot check it/);
  }
  const whole = read(PAGE);
  const middle = whole.length >> 1;
  for (const text of [
    whole.slice(0, middle),
    `${whole.slice(0, middle)}AAAAAAAA${whole.slice(middle + 8)}`,
  ]) {
    await verdict(
      await open("#check", { path: written("cut.html", text) }),
      /^This page is damaged/,
    );
  }
  await sees(
    await open("", { path: written("cut.html", whole.slice(0, 30_000)) }),
    "this page is damaged",
  );
  const page = await open("#check");
  await give(
    page,
    written("cut.html", read(join(root, "web/tests/saved-by-1.2.0.html")).slice(0, -300)),
  );
  await verdict(page, /^This page is damaged/);
});
