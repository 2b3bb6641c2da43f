// The step that opens a list and settles how it is read.
import type { Content, Preview, Reading } from "entropool";
import { warnings } from "./account.js";
import {
  area,
  type Child,
  choice,
  controls,
  element,
  input,
  more,
  nodes,
  paragraph,
  points,
  table,
} from "./dom.js";
import { Outlet, sentence, wording, work } from "./work.js";

export interface Opened {
  list: { name: string; content: Content };
  reading: Reading;
  preview: Preview;
}

export function columnNames({ columns, width }: Preview): string[] {
  return Array.from({ length: width }, (_, at) => columns[at] || `Column ${at + 1}`);
}

function shown(preview: Preview): Child[] {
  return [
    element(
      "h3",
      {},
      `${preview.records.toLocaleString("en")} ${preview.records === 1 ? "entry" : "entries"}`,
    ),
    table("The first entries", [columnNames(preview), ...preview.rows]),
    points("Not entries", preview.leftOut),
    points("Equal entries", preview.duplicates.map(sentence), "warn"),
    warnings(preview.warnings),
  ];
}

/** `next` makes the steps that follow, anew whenever the list or its reading changes. */
export function listStep(title: string, next: (opened: Opened) => Child[]): Child[] {
  const file = input("Your list", "file", "A workbook, a CSV file or plain text.");
  const pasted = area("Or paste it", "One entry on each line, or cells from a spreadsheet.");
  const header = choice("First row", [
    ["", "Choose…"],
    ["header", "names the columns"],
    ["entry", "is an entry"],
  ]);
  const formats = [
    ["csv", "a table"],
    ["lines", "an entry on each line"],
    ["everyLine", "every line, blank ones too"],
    ["jsonl", "JSON Lines"],
  ];
  const format = choice("Format", [["", "as the file suggests"], ...formats]);
  const quotes = choice("Quotes", [
    ["", "as usual"],
    ["span", "may span lines"],
    ["plain", "are plain characters"],
  ]);
  const [skip, skipLast] = [
    input("Lines to skip at the top", "number"),
    input("Rows to skip at the end", "number"),
  ];
  const [sheet, delimiter, encoding] = ["Sheet", "Separator", "Encoding"].map((label) =>
    input(label, "text"),
  );
  const [keepTotal, short] = ["Rows like totals are entries", "Allow rows of one cell"].map(
    (label) => input(label, "checkbox"),
  );
  const [outlet, later] = [new Outlet(), element("div")];

  const reading = (): Reading => ({
    ...(format.text && { [format.text]: true }),
    header: header.text === "header",
    quotes: quotes.text ? quotes.text === "span" : undefined,
    skip: skip.number,
    skipLast: skipLast.number,
    sheet: sheet.text,
    delimiter: delimiter.text,
    encoding: encoding.text,
    keepTotal: keepTotal.isOn,
    allowShortRows: short.isOn,
  });
  const open = async (): Promise<() => Child[]> => {
    const text = pasted.text ?? "";
    const list = (await file.file()) ?? {
      name: text.includes("\t") ? "pasted.tsv" : "pasted.txt",
      content: text,
    };
    const settled = reading();
    const preview = await work("preview", list, { ...settled, wording });
    return () => {
      if (!header.text)
        return [
          ...shown(preview),
          element("p", { class: "warn" }, "Next, say above whether the first row is an entry."),
        ];
      later.replaceChildren(element("div", {}, ...next({ list, reading: settled, preview })));
      return shown(preview);
    };
  };

  const rest = more(
    "More ways to read it",
    ...nodes(sheet, skip, skipLast, format, delimiter, quotes, encoding, keepTotal, short),
  );
  const step = controls(
    title,
    paragraph("It stays on this device."),
    ...nodes(file, pasted, header),
    rest,
    outlet.node,
  );
  step.addEventListener("input", ({ target }) => {
    if (target === pasted.control) file.control.value = "";
    if (target === file.control) pasted.control.value = "";
    later.replaceChildren();
    if (file.text || pasted.text) outlet.show(open);
    else outlet.clear();
  });
  return [step, later];
}
