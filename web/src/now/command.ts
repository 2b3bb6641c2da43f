// The very command that repeats a draw.
import { dashed } from "../form/fields.js";
import type { Options } from "../form/options.js";

function quoted(word: string): string {
  return /^[\w.,=%/:@+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

function row(cells: unknown[]): string {
  return cells.map((cell) => `"${String(cell).replaceAll('"', '""')}"`).join();
}

/** Lines for a POSIX shell. Any before the last write the files that it reads. */
export function commandFor(job: string, file: string, options: Options): string[] {
  const before: string[] = [];
  const written = (name: string, lines: string[]): string => {
    before.push(`printf '%s\\n' ${lines.map(quoted).join(" ")} > ${name}`);
    return name;
  };
  const words = ([key, value]: [string, unknown]): string[] => {
    const option = `--${dashed(key)}`;
    if (typeof value === "boolean") return [value ? option : `--no-${key}`];
    switch (key) {
      case "n":
        return ["-n", `${value}`];
      case "fraction": {
        const [digits, exponent = "0"] = String(value).split("e");
        return ["-n", `${Number(`${digits}e${Number(exponent) + 2}`)}%`];
      }
      case "by":
        return (value as string[]).map((column) => `--by=${column}`);
      case "where":
        return (value as string[][]).map((parts) => `--where=${parts.join("")}`);
      case "priority": {
        const { column, order } = value as { column?: string; order: string[] };
        return [`--priority=${column === undefined ? value : `${column}=${order.join()}`}`];
      }
      case "exclude":
        return [`--exclude=${written("left-out-of-draw.txt", value as string[])}`];
      case "quotas":
        return [
          `--quotas=${written("places-of-draw.csv", [[...(options.by as string[]), "places"], ...(value as unknown[][])].map(row))}`,
        ];
      default:
        return [`${option}=${value}`];
    }
  };
  const all = Object.entries(options)
    .filter(([, value]) => value !== undefined)
    .flatMap(words);
  return [...before, ["entropool", job, ...all, file.replace(/^-/, "./-")].map(quoted).join(" ")];
}
