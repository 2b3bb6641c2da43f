// Organisers, who change their minds and come back days later.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  button,
  card,
  click,
  command,
  field,
  fixture,
  give,
  held,
  inspect,
  link,
  names,
  open,
  read,
  saved,
  sees,
  unfold,
  verdict,
  warnsOnLeaving,
  written,
} from "./browser.mjs";

const CODE = /\b\w{4}(?:-\w{4}){3}\b/;
const HIDE = "Hide the names, and give each person a code";
/** When the stored round came, in Berlin. The page's clock is set to a few minutes before. */
const DUE = "2023-08-23T17:15";
function justBefore(page) {
  const time = Date.parse("2023-08-23T15:12:00Z");
  page.on("worker", (worker) => worker.evaluate(`Date.now = () => ${time}`));
  return page.clock.setFixedTime(time);
}

async function codes(page) {
  const rows = command("shuffle", "--header", await saved(page, "Save the codes for a mail merge"))
    .trim()
    .split("\n")
    .slice(1);
  return Object.fromEntries(
    rows.map((row) => [row.match(/\w+@example.org/)[0], row.match(CODE)[0]]),
  );
}

async function bySeed(page) {
  await click(page, "Next: the announcement");
  await field(page, "Dice or another seed, made in public").check();
  await field(page, "Where the seed will come from").fill("dice");
}

test("a sealed raffle from a messy file, from the list to the published result", async () => {
  const rows = [
    "Name;Email;Town;Tickets",
    "Ash;ash@example.org;North;2",
    "Elm;elm@example.org;North;x",
    "Fir;fir@example.org;South;2",
    "Ash;ash@example.org;North;1",
    "Staff;staff@example.org;South;1",
    "Oak;oak@example.org;South;1",
  ];
  const file = (all) => written("raffle.csv", `${all.join("\r\n")}\r\n`);
  let page = await open("#run", { before: justBefore });
  await inspect(page, "run-empty");
  await field(page, "A raffle").check();
  await give(page, file([...rows, "Total;;;7"]));
  await click(page, "It holds the headings");
  await sees(page, "Is this row a total?");
  await button(page, "Leave it out").waitFor();
  await inspect(page, "run-question");
  await click(page, "Leave it out");
  await sees(page, "6 entries");
  await field(page, HIDE).check();
  await click(page, "Next: the rules");
  await field(page, "Title").fill("Spring raffle");
  await field(page, "Prizes").fill("A bicycle\nA mug");
  await field(page, "Tickets").selectOption("Tickets");
  await sees(page, /Row 3: .*"x" is not a number/);
  await sees(page.locator(".row"), "elm@example.org");

  // The corrected file has no total, so nothing may be left out at its end.
  await link(page, "List");
  rows[2] = rows[2].replace(";x", ";1");
  await give(page, file(rows));
  await sees(page.getByRole("row").nth(2), /^1$/);
  await sees(page, "6 entries");
  assert.ok(await field(page, HIDE).isChecked());
  await inspect(page, "run-list");
  await click(page, "Next: the rules");
  assert.equal(await field(page, "Title").inputValue(), "Spring raffle");
  await sees(page, "Some people have several rows");
  await click(page, "Each person can win once");
  await unfold(page, "More rules");
  await field(page, "Leave out").fill("staff@example.org");
  await sees(card(page, "In words"), "staff@example.org");
  while (await button(page, "Next: the announcement").isDisabled())
    await button(page, "That is fine").first().click();
  await inspect(page, "run-rules");
  await click(page, "Next: the announcement");
  await field(page, "Time of the draw").fill("2023-08-23T17:10");
  await sees(page, "That time has passed");
  await field(page, "Time of the draw").fill(DUE);
  await sees(page, "To be drawn on 23 August 2023 at 17:15");
  const first = await codes(page);
  assert.deepEqual(
    Object.keys(first).sort(),
    ["ash", "elm", "fir", "oak"].map((name) => `${name}@example.org`),
  );

  await link(page, "List");
  await give(page, file([rows[0], "Yew;yew@example.org;North;1", ...rows.slice(1)]));
  await sees(page, "7 entries");
  await unfold(page, "Also publish");
  await field(page, "Town").check();
  await click(page, "Next: the rules");
  await card(page, "In words").waitFor();
  while (await button(page, "Next: the announcement").isDisabled())
    await button(page, "That is fine").first().click();
  await click(page, "Next: the announcement");
  await unfold(page, "More about the random number");
  await field(page, "Number of the round").fill("123");
  await sees(page, "You changed the draw after saving its announcement");
  const { "yew@example.org": added, ...kept } = await codes(page);
  assert.deepEqual(kept, first);
  const announcement = await saved(page, "Save the announcement");
  assert.ok(await warnsOnLeaving(page));
  const [work, book] = [
    await saved(page, "Save my work and the codes"),
    await saved(page, "Save the codes for a mail merge"),
  ];
  assert.ok(!(await warnsOnLeaving(page)));
  assert.match(read(await saved(page, "Add to my calendar")), /DTSTART:20230823T151533Z\r\n/);
  await inspect(page, "run-announce");
  assert.deepEqual(await page.evaluate(() => [localStorage.length, sessionStorage.length]), [0, 0]);
  const [plan, list] = held(announcement);
  assert.match(list, /^entry.Tickets.Town\n/);
  assert.doesNotMatch(plan + list + read(announcement), new RegExp(`staff@|ash@|${added}`));

  page = await open("", { path: announcement, before: justBefore });
  await verdict(page, "This is the list that the plan names: 6 entries");
  await page.getByRole("searchbox").fill("Yew@example.org");
  for (const [code, answer] of [
    ["", "enter your code"],
    ["7KQF", "not a whole code"],
    [first["ash@example.org"], "do not open any entry"],
    [added.toLowerCase(), "On the list for the draw"],
  ]) {
    await field(page, "Your code").fill(code);
    await sees(page.locator("search"), answer);
  }
  await inspect(page, "announced");

  // The first relay is down, and the second lies.
  const round = read(fixture("quicknet-123.json"));
  page = await open("#draw", {
    relay: (asked) =>
      [undefined, round.replace(/"signature": ?"(..)./, '"signature":"$10'), round][asked - 1],
  });
  await give(page, written("plan.json", plan), file(rows));
  await sees(page, "This is not the plan's list");
  await give(page, announcement, book);
  await button(page, "Fetch the number and draw").waitFor();
  await inspect(page, "run-draw");
  assert.deepEqual(page.requests, []);
  await click(page, "Fetch the number and draw");
  const winners = await names(card(page, "Winners"));
  assert.equal(new Set(page.requests.map((url) => new URL(url).host)).size, 3);
  assert.ok(winners.length === 2 && winners.every((name) => /^(Ash|Elm|Fir|Oak|Yew)$/.test(name)));
  assert.match(
    command("shuffle", "--header", await saved(page, "Save as a spreadsheet")),
    new RegExp(`${winners[0]}.*A bicycle`),
  );
  assert.ok(await warnsOnLeaving(page));
  const published = await saved(page, "Save the result page");
  await inspect(page, "run-result");
  assert.doesNotMatch(held(published).join(), /example\.org/);
  assert.match(
    command("verify", written("result.json", held(published)[0]), written("public.csv", list)),
    /winner 2/,
  );

  page = await open("");
  await give(page, work);
  await click(page, "Fetch the number and draw");
  assert.deepEqual(await names(card(page, "Winners")), winners);
  await link(page, "Rules");
  assert.equal(await field(page, "Prizes").inputValue(), "A bicycle\nA mug");

  page = await open("", { path: published });
  await verdict(page, /^Verified/);
  const address = `${winners[1].toLowerCase()}@example.org`;
  await page.getByRole("searchbox").fill(address);
  await field(page, "Your code").fill({ ...first, "yew@example.org": added }[address]);
  await sees(page.locator("search"), "Winner 2: A mug");
  await inspect(page, "published");

  page = await open("", { path: announcement });
  await click(page, "Fetch the number and draw");
  await verdict(page, /^Verified/);
});

test("school places for families are the command's", async () => {
  const list = fixture("../inputs/families.csv");
  const page = await open("#run");
  await field(page, "School places").check();
  await give(page, list);
  await click(page, "It holds the headings");
  await field(page, "Show the whole list").check();
  await click(page, "Next: the rules");
  await field(page, "Title").fill("School");
  await field(page, "Separate places for each").selectOption("grade");
  const seats = read(fixture("../inputs/seats.csv"))
    .trim()
    .split("\n")
    .slice(1)
    .map((row) => row.split(","));
  for (const [grade, places] of seats) await field(page, `Places for ${grade}`).fill(places);
  await field(page, "Priority by").selectOption("tier");
  await sees(page, "Put the priority levels in order");
  await click(page, "sibling");
  await field(page, "Keep families together by").selectOption("family");
  await field(page, "If a party does not fit").selectOption("split");
  await click(page, "All get the best of them");
  await unfold(page, "More rules");
  await click(page, "Add a condition");
  await field(page, "Only if the column").selectOption("tickets");
  await field(page, "Is or is not").selectOption("!=");
  await field(page, "This value").fill("1");
  await sees(card(page, "In words"), /only if .*tickets/);
  await inspect(page, "run-school");
  await bySeed(page);
  const [plan] = held(await saved(page, "Save the announcement"));
  await click(page, "Next: the draw");
  await field(page, "Seed").fill("7");
  await click(page, "Draw");
  const [result] = held(await saved(page, "Save the result page"));
  await inspect(page, "run-school-result");
  const rules =
    "--header --title=School --seed-from=dice --by=grade --cluster=family --count-records --if-full=split --mixed-tiers=best --priority=tier=sibling,other --reserves=all --where=tickets!=1";
  command(
    "commit",
    list,
    rules.split(" "),
    "--quotas",
    fixture("../inputs/seats.csv"),
    "-o",
    "school.json",
  );
  command("draw", "school.json", list, "--seed=7", "-o", "drawn.json");
  const own = JSON.parse(command("verify", "drawn.json", list, "--json")).entries.map(
    ({ record }) => record,
  );
  const records = ({ winners, reserves }) => [...winners, ...reserves].map(({ record }) => record);
  assert.equal(JSON.parse(plan).version, 3);
  assert.deepEqual(records(JSON.parse(result)).sort(), own.sort());

  await link(page, "List");
  await give(page, written("narrow.csv", "child,grade\nc1,K\n"));
  await click(page, "It holds the headings");
  await click(page, "Next: the rules");
  await sees(page, "A rule needs a column that this list lacks");
  await sees(page.locator("main"), "Keep families together by");
  assert.equal(await field(page, "Keep families together by").inputValue(), "family");
});

test("pasted surnames stay whole names in sealed teams, and hostile text stays text", async () => {
  const hostile = '</script><img src="x" onerror="alert(1)"><!--';
  const people = ["Ash, Ann", "Ash, Bo", "Elm, Cy", `${hostile}, Di`];
  let page = await open("#run");
  await field(page, "Teams or groups").check();
  await field(page, "Or paste the entries").fill(people.join("\n"));
  await click(page, "Each line is one entry");
  await field(page, HIDE).check();
  await click(page, "Next: the rules");
  await field(page, "Title").fill(hostile);
  await field(page, "Number of groups").fill("2");
  await bySeed(page);
  assert.match(
    command("shuffle", "--header", await saved(page, "Save the codes for a mail merge")),
    /"Ash, Bo",\w{4}-/,
  );
  await saved(page, "Save the announcement");
  await click(page, "Next: the draw");
  await field(page, "Seed").fill("7");
  await click(page, "Draw");
  await names(card(page, "Group 2"));
  assert.deepEqual((await names(page)).sort(), [...people].sort());
  page.agrees = false;
  await click(page, "I mistyped the seed");
  assert.deepEqual(page.dialogs, ["confirm"]);
  assert.equal(await page.locator("img").count(), 0);
  page = await open("", { path: await saved(page, "Save the result page") });
  await verdict(page, /^Verified/);
  assert.deepEqual(
    [await page.locator("h1").innerText(), await page.title(), await page.locator("img").count()],
    [hostile, hostile, 0],
  );
});

test("the draw follows the announcement that was saved, and the codes are not lost unasked", async () => {
  const page = await open("#run");
  await field(page, "A raffle").check();
  await give(
    page,
    written("subtotal.csv", "Name,Tickets\r\nAsh,1\r\nElm,2\r\nTotal,3\r\nFir,3\r\nOak,1\r\n"),
  );
  await click(page, "It holds the headings");
  await click(page, "Delete this row");
  await sees(page, "4 entries");
  await field(page, HIDE).check();
  await field(page, "Who someone is").selectOption("Name");
  await click(page, "Next: the rules");
  await field(page, "Title").fill("Twice");
  await field(page, "Number of winners").fill("1");
  await unfold(page, "More rules");
  await click(page, "Add a condition");
  await field(page, "Only if the column").selectOption("Name");
  await field(page, "This value").fill("Ash");
  await sees(page, "which would publish it");
  await click(page, "Remove this condition");
  await bySeed(page);
  await saved(page, "Save my work");
  await saved(page, "Save the announcement");
  assert.ok(await warnsOnLeaving(page));
  await link(page, "Rules");
  await field(page, "Number of winners").fill("3");
  await click(page, "Next: the announcement");
  await saved(page, "Save my work and the codes");
  await link(page, "Draw");
  await sees(page, "You changed the draw after saving its announcement");
  await field(page, "Seed").fill("7");
  await click(page, "Draw");
  assert.match((await names(page)).join(), /^(Ash|Elm|Fir|Oak)$/);
});

test("each public example can be drawn as it stands", async () => {
  const page = await open("");
  for (const name of ["a raffle", "school places", "a race"]) {
    await link(page, "entropool");
    await click(page, name);
    for (const step of [
      "Next: the rules",
      "Next: the announcement",
      "Save the announcement",
      "Next: the draw",
    ])
      await click(page, step);
    await field(page, "Seed").fill("3 1 4 1 5 2");
    await click(page, "Draw");
    await names(card(page, "Reserves"));
  }
});

test("a column of tickets is not passed over in silence", async () => {
  const page = await open("#run");
  await field(page, "A raffle").check();
  await give(page, written("tickets.csv", "Name,Tickets\nAsh,2\nElm,5\nFir,9\n"));
  await click(page, "It holds the headings");
  await field(page, "Show the whole list").check();
  await click(page, "Next: the rules");
  await sees(page, "does not count towards anyone's chance");
  await click(page, "Make it count");
  assert.equal(await field(page, "Tickets").inputValue(), "Tickets");
});
