// A copy of this page that holds a result and its public list.
import type { Content } from "entropool";

export interface Published {
  result: Content;
  list: Content;
}

const ID = "published";
// Before anything is shown, so that a copy holds nothing private.
const untouched = document.documentElement.cloneNode(true) as HTMLElement;

function encoded(content: Content): string {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += 8192)
    pieces.push(String.fromCharCode(...bytes.subarray(at, at + 8192)));
  return btoa(pieces.join(""));
}

export function decoded(base64: string): Uint8Array<ArrayBuffer> {
  const letters = atob(base64);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  return bytes;
}

export function pageWith({ result, list }: Published): string {
  const copy = untouched.cloneNode(true) as HTMLElement;
  const data = Object.assign(document.createElement("script"), { id: ID, type: "text/plain" });
  data.textContent = `${encoded(result)} ${encoded(list)}`;
  copy.querySelector(`#${ID}`)?.remove();
  copy.querySelector("main")?.after(data);
  return `<!doctype html>\n${copy.outerHTML}`;
}

export function hasPublished(): boolean {
  return document.getElementById(ID) !== null;
}

export function published(): Published | undefined {
  const [result, list] = document.getElementById(ID)?.textContent.split(" ").map(decoded) ?? [];
  return result && { result, list };
}
