// Which screen is shown. It stands in the address, so that the browser's Back button works.
import { signal } from "@preact/signals";

export const route = signal(location.hash.slice(1));
/** The time, to the nearest few seconds. */
export const clock = signal(Date.now());

export function go(to: string): void {
  location.hash = to;
  route.value = to;
}

addEventListener("hashchange", () => {
  route.value = location.hash.slice(1);
});
setInterval(() => {
  clock.value = Date.now();
}, 3000);

/** Opens what hides the element with this id, and moves to it. */
export function reveal(id: string): void {
  setTimeout(() => {
    const target = document.getElementById(id);
    for (let at = target?.closest("details"); at; at = at.parentElement?.closest("details"))
      at.open = true;
    target?.scrollIntoView({ block: "center" });
    target?.focus({ preventScroll: true });
  }, 50);
}

/** A new screen starts at its heading, for the eye and for the keyboard. */
export function focusHeading(): void {
  const heading = document.querySelector("h1");
  heading?.setAttribute("tabindex", "-1");
  heading?.focus({ preventScroll: true });
  scrollTo(0, 0);
}
