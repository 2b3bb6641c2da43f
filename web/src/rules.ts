// The form for a draw's rules.
import type { Preview, Rules, SampleRules, UnitRules } from "entropool";
import {
  area,
  type Child,
  choice,
  element,
  type Field,
  input,
  more,
  nodes,
  showBy,
} from "./dom.js";
import { columnNames } from "./list.js";

export interface RulesForm {
  fields: Child[];
  rules(): Rules;
}

export function columnChoice(preview: Preview, label: string, hint = ""): Field<HTMLSelectElement> {
  const options = columnNames(preview).map((name, at) => [
    preview.columns[at] || String(at + 1),
    name,
  ]);
  return choice(label, [["", "no column"], ...options], hint);
}

function quota(line: string): [string, number] {
  const [, key, places] = line.match(/^(.*)[=\t]\s*(\d+)$/) ?? [];
  if (places === undefined)
    throw new Error("each line of “Places for each” must be like north = 4");
  return [key, Number(places)];
}

function orNone<T>(list: T[]): T[] | undefined {
  return list.length > 0 ? list : undefined;
}

export function rulesForm(preview: Preview): RulesForm {
  const column = (label: string, hint = ""): Field<HTMLSelectElement> =>
    columnChoice(preview, label, hint);
  const kind = choice("What to draw", [
    ["n", "some winners"],
    ["each", "as many winners for each value of a column"],
    ["quotas", "set places for each value of a column"],
    ["groups", "a number of equal groups"],
    ["groupSize", "groups of some size"],
    ["shares", "groups with unequal shares"],
  ]);
  const [n, each] = ["Number of winners", "Places in each"].map((label) =>
    input(label, "number", "", "1"),
  );
  const quotas = area("Places for each", "One on each line, like north = 4.");
  const [groups, size] = ["Number of groups", "Size of a group"].map((label) =>
    input(label, "number", "", "2"),
  );
  const shares = area("Shares of the groups", "One on each line, such as 80 and 20.");
  const replace = input("Put each pick back", "checkbox", "It can then come again.");
  const names = area("Names of the groups", "One on each line, if you want names.");
  const reserves = input("Reserves", "number", "They step in, in order, if a winner drops out.");
  const by = column("Draw separately for each", "Such as a class or a region.");
  const weight = column("Tickets", "A column that says how many tickets an entry has.");
  const oncePer = column(
    "One win at most for each",
    "Such as an e-mail address, when every row is a ticket.",
  );
  const priority = column("Priority", "The lowest number gets its places first.");
  const order = area(
    "Order of priority",
    "If that column has names: one on each line, from the first.",
  );
  const sizes = column("Chances in proportion to", "Such as an amount, in an audit.");
  const [systematic, atMost, empty] = [
    "Pick at a fixed interval",
    "Take all if there are too few",
    "Skip entries with no number",
  ].map((label) => input(label, "checkbox"));
  const credits = choice("Negative numbers", [
    ["", "are an error"],
    ["skip", "skip"],
    ["absolute", "absolute: take their size"],
  ]);
  const decimal = choice("Decimal mark", [
    ["", "as the numbers show"],
    ["point", "point"],
    ["comma", "comma"],
  ]);
  const cluster = column("Keep together by", "Such as a household.");
  const exclude = area("Leave out", "One entry on each line.");
  const excludeBy = column("Match those with");
  const [absent, keepCase] = ["Some of those may be absent", "Capitals make a difference"].map(
    (label) => input(label, "checkbox"),
  );

  const ofSamples = element(
    "div",
    {},
    ...nodes(
      weight,
      oncePer,
      priority,
      order,
      sizes,
      systematic,
      replace,
      atMost,
      credits,
      empty,
      decimal,
    ),
  );
  const shared = [reserves.node, ofSamples];
  showBy(kind, {
    n: [n.node, ...shared],
    each: [each.node, ...shared],
    quotas: [quotas.node, ...shared],
    groups: nodes(groups, names),
    groupSize: nodes(size),
    shares: nodes(shares, names),
  });

  const filled = (field: Field<HTMLInputElement>): number => {
    if (!field.number) throw new Error(`“${field.label}” must be at least 1`);
    return field.number;
  };
  const units = (): UnitRules => ({
    by: by.text,
    cluster: cluster.text,
    keepCase: keepCase.isOn,
    exclude: exclude.lines,
    excludeBy: excludeBy.text,
    ignoreUnmatched: absent.isOn,
  });
  const sample = (): SampleRules => ({
    n: kind.text === "n" ? filled(n) : undefined,
    each: kind.text === "each" ? filled(each) : undefined,
    quotas: kind.text === "quotas" ? quotas.lines.map(quota) : undefined,
    reserves: reserves.number || undefined,
    ordered: !sizes.text && !systematic.isOn,
    weight: weight.text,
    oncePer: oncePer.text,
    priority: priority.text && { column: priority.text, order: order.lines },
    proportionalTo: sizes.text,
    systematic: systematic.isOn,
    replace: replace.isOn,
    atMost: atMost.isOn,
    credits: credits.text as SampleRules["credits"],
    decimal: decimal.text as SampleRules["decimal"],
    empty: empty.isOn ? "skip" : undefined,
  });
  const rules = (): Rules => {
    if (kind.text === "groupSize") return { ...units(), groupSize: filled(size) };
    if (kind.text === "shares")
      return { ...units(), shares: shares.lines, names: orNone(names.lines) };
    if (kind.text !== "groups") return { ...units(), ...sample() };
    if (filled(groups) > 1000)
      throw new Error("there can be at most 1,000 groups. Give their size instead");
    return { ...units(), shares: Array(filled(groups)).fill(1), names: orNone(names.lines) };
  };
  const rest = more(
    "More rules",
    ofSamples,
    ...nodes(cluster, exclude, excludeBy, absent, keepCase),
  );
  return {
    fields: [...nodes(kind, n, each, quotas, groups, size, shares, names, reserves, by), rest],
    rules,
  };
}
