// Text, bytes and base64.
import type { Content } from "entropool";

export function bytesOf(content: Content): Uint8Array {
  return typeof content === "string" ? new TextEncoder().encode(content) : content;
}

export function textOf(content: Content): string {
  return typeof content === "string" ? content : new TextDecoder().decode(content);
}

export function toBase64(content: Content): string {
  const [bytes, pieces] = [bytesOf(content), [] as string[]];
  for (let at = 0; at < bytes.length; at += 8190) {
    pieces.push(
      btoa(String.fromCharCode.apply(null, bytes.subarray(at, at + 8190) as unknown as number[])),
    );
  }
  return pieces.join("");
}

export function fromBase64(base64: string): Uint8Array<ArrayBuffer> {
  const letters = atob(base64);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  return bytes;
}

export function randomBytes(count: number): Uint8Array {
  return crypto.getRandomValues(new Uint8Array(count));
}
