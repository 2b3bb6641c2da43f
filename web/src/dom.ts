// Building the page. Text only ever becomes text nodes, so nothing of a list can act as markup.

export type Child = Node | string | false | null | undefined;

const MOST_ROWS = 1000;
const MAX_BYTES = 256 * 2 ** 20;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  for (const child of children) if (child) node.append(child);
  return node;
}

export function paragraph(...children: Child[]): HTMLElement {
  return element("p", {}, ...children);
}

export function section(title: string, ...children: Child[]): HTMLElement {
  return element("section", {}, element("h2", {}, title), ...children);
}

/** A section that is left out in print. */
export function controls(title: string, ...children: Child[]): HTMLElement {
  return element("section", { class: "controls" }, element("h2", {}, title), ...children);
}

export function more(title: string, ...children: Child[]): HTMLDetailsElement {
  return element("details", {}, element("summary", {}, title), ...children);
}

export function points(title: string, lines: string[], kind = ""): Child {
  const items = lines.slice(0, MOST_ROWS).map((line) => element("li", {}, line));
  if (lines.length > MOST_ROWS)
    items.push(element("li", {}, `And ${lines.length - MOST_ROWS} more.`));
  return (
    lines.length > 0 &&
    element("div", { class: kind }, element("h3", {}, title), element("ul", {}, ...items))
  );
}

export function table(name: string, [header, ...rows]: string[][], kind = ""): HTMLElement {
  const cells = (row: string[]): HTMLElement =>
    element("tr", {}, ...row.map((cell) => element("td", {}, cell)));
  const head = element(
    "thead",
    {},
    element("tr", {}, ...header.map((cell) => element("th", { scope: "col" }, cell))),
  );
  return element(
    "div",
    { class: "table", role: "group", tabindex: "0", "aria-label": name },
    element(
      "table",
      { class: kind },
      head,
      element("tbody", {}, ...rows.slice(0, MOST_ROWS).map(cells)),
    ),
    rows.length >= MOST_ROWS && paragraph("At most 1,000 rows are shown here."),
  );
}

export function button(label: string, act: () => unknown, kind = ""): HTMLButtonElement {
  const node = element("button", { type: "button", class: kind }, label);
  node.addEventListener("click", act);
  return node;
}

export function buttons(...children: Child[]): HTMLElement {
  return element("div", { class: "buttons" }, ...children);
}

export function saving(
  label: string,
  name: string,
  content: () => string | Uint8Array,
  kind = "",
): HTMLButtonElement {
  const save = (): void => {
    const href = URL.createObjectURL(
      new Blob([content() as BlobPart], { type: "application/octet-stream" }),
    );
    element("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  return button(label, save, kind);
}

let fields = 0;

/** A control with its label and its hint. */
export class Field<Control extends HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement> {
  readonly node: HTMLElement;

  constructor(
    readonly label: string,
    readonly control: Control,
    hint = "",
  ) {
    control.id = `field-${++fields}`;
    const isTick = control.type === "checkbox";
    const pair = [element("label", { for: control.id }, label), control];
    const help = hint && element("p", { class: "hint", id: `${control.id}-hint` }, hint);
    if (help) control.setAttribute("aria-describedby", help.id);
    this.node = element(
      "div",
      { class: isTick ? "field tick" : "field" },
      ...(isTick ? pair.reverse() : pair),
      help,
    );
  }

  get text(): string | undefined {
    return this.control.value || undefined;
  }

  get number(): number | undefined {
    if (!this.control.validity.valid) throw new Error(`“${this.label}” must be a whole number`);
    return this.text === undefined ? undefined : Number(this.text);
  }

  get lines(): string[] {
    return this.control.value
      .split("\n")
      .map((line) => line.trim())
      .filter(Boolean);
  }

  get isOn(): boolean {
    return (this.control as HTMLInputElement).checked;
  }

  async file(): Promise<{ name: string; content: Uint8Array } | undefined> {
    const file = (this.control as HTMLInputElement).files?.[0];
    if (file && file.size > MAX_BYTES)
      throw new Error("the file is larger than 256 MiB. Use the command");
    return file && { name: file.name, content: new Uint8Array(await file.arrayBuffer()) };
  }
}

export function input(label: string, type: string, hint = "", value = ""): Field<HTMLInputElement> {
  const plain = { autocomplete: "off", autocapitalize: "off", spellcheck: "false" };
  return new Field(
    label,
    element("input", { type, value, ...(type === "number" ? { min: "0" } : plain) }),
    hint,
  );
}

export function area(label: string, hint = ""): Field<HTMLTextAreaElement> {
  return new Field(label, element("textarea", { rows: "3", spellcheck: "false" }), hint);
}

export function choice(label: string, options: string[][], hint = ""): Field<HTMLSelectElement> {
  const all = options.map(([value, text]) => element("option", { value }, text));
  return new Field(label, element("select", {}, ...all), hint);
}

export function nodes(...all: { node: HTMLElement }[]): HTMLElement[] {
  return all.map((each) => each.node);
}

/** Shows each part only while its value is chosen. */
export function showBy(
  chooser: Field<HTMLSelectElement>,
  parts: Record<string, HTMLElement[]>,
): void {
  const update = (): void => {
    const wanted = parts[chooser.control.value] ?? [];
    for (const part of Object.values(parts).flat()) part.hidden = !wanted.includes(part);
  };
  chooser.control.addEventListener("change", update);
  update();
}
