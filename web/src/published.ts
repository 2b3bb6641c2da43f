// Copies of this page that hold a plan or a result, with its public list.
import type { Content } from "entropool";
import { toBase64 } from "./bytes.js";

const ID = "published";
let untouched: HTMLElement;

/** Before anything is shown, so that a copy holds nothing private. */
export function rememberPage(): void {
  untouched = document.documentElement.cloneNode(true) as HTMLElement;
  untouched.querySelector(`#${ID}`)?.remove();
}

export function isWhole(): boolean {
  return document.getElementById("end") !== null;
}

/** Its data is the two files in base64, with a space between them, as in every release. */
export function pageWith(planOrResult: Content, list: Content, title: string): string {
  const copy = untouched.cloneNode(true) as HTMLElement;
  const data = Object.assign(document.createElement("script"), { id: ID, type: "text/plain" });
  data.textContent = `${toBase64(planOrResult)} ${toBase64(list)}`;
  copy.querySelector("#end")?.before(data);
  copy.querySelector("title")?.replaceChildren(title);
  return `<!doctype html>\n${copy.outerHTML}`;
}

/** What this very page holds. */
export function ownData(): string | undefined {
  return document.getElementById(ID)?.textContent;
}
