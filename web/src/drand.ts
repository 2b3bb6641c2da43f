// The only hosts that the page may reach. The build puts them into its Content-Security-Policy.
import type { AboutPlan } from "entropool";

const RELAYS = [
  "https://api.drand.sh",
  "https://drand.cloudflare.com",
  "https://api2.drand.sh",
  "https://api3.drand.sh",
];

export type Beacon = NonNullable<AboutPlan["beacon"]>;

/** The round from the first relay whose answer `holds`, or nothing. */
export async function fetchRound(
  { url }: Beacon,
  holds: (round: string) => Promise<boolean>,
): Promise<string | undefined> {
  for (const relay of RELAYS) {
    const signal = AbortSignal.timeout(8000);
    const round = await fetch(relay + new URL(url).pathname, {
      credentials: "omit",
      redirect: "error",
      signal,
    })
      .then((answer) => (answer.ok ? answer.text() : undefined))
      .catch(() => undefined);
    if (round && (await holds(round))) return round;
  }
  return undefined;
}
