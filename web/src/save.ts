// Files that the user saves.
import type { Content } from "entropool";

/** A title as the start of a file's name. */
export function stem(title: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["draw"];
  return [...words.join("-")].slice(0, 50).join("");
}

export function save(name: string, content: Content): void {
  const blob = new Blob([content as BlobPart], { type: "application/octet-stream" });
  const link = Object.assign(document.createElement("a"), {
    download: name,
    href: URL.createObjectURL(blob),
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** A line of iCalendar, folded well within its 75 bytes. */
function calendarText(name: string, text: string): string {
  const escaped = text.replace(/[\\;,]/g, "\\$&").replace(/\p{Cc}/gu, " ");
  return `${name}:${escaped.match(/.{1,15}/gsu)?.join("\r\n ") ?? ""}`;
}

export function saveReminder(title: string, due: string, digest: string): void {
  const stamp = (time: Date): string => time.toISOString().replace(/[-:]|\.\d+/g, "");
  const lines = [
    "BEGIN:VCALENDAR",
    "VERSION:2.0",
    "PRODID:-//entropool//page//EN",
    "BEGIN:VEVENT",
    `UID:${digest}`,
    `DTSTAMP:${stamp(new Date())}`,
    `DTSTART:${stamp(new Date(due))}`,
    "DURATION:PT15M",
    calendarText("SUMMARY", `Draw: ${title}`),
    calendarText(
      "DESCRIPTION",
      `Open the announcement to see the draw. Its fingerprint: ${digest}`,
    ),
    "BEGIN:VALARM",
    "ACTION:DISPLAY",
    "DESCRIPTION:The draw is due",
    "TRIGGER:PT0S",
    "END:VALARM",
    "END:VEVENT",
    "END:VCALENDAR",
  ];
  save(`${stem(title)}.ics`, `${lines.join("\r\n")}\r\n`);
}
