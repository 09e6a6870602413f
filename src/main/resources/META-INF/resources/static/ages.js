// Works out how long ago an entry was made. A clock that is merely wrong does not matter, but one that is set meanwhile
// does, and a phone sets its clock just when its network returns.
import { randomKey, shelf } from "./device.js";

const CLOCK_WAS_SET_MILLIS = 60_000;
const clock = shelf("localStorage", "clock");
const thisPage = randomKey();

export const noteServerTime = (now) => clock.put("behind", now - Date.now());

export const stamp = () => ({ wall: Date.now(), behind: clock.get("behind"), page: thisPage, ticks: performance.now() });

/** One age in milliseconds, or two if it cannot be told whether the clock was set before or after the stamp. */
export function agesOf(made) {
  const byWall = Date.now() - made.wall;
  // The page's own timer cannot be set, but may stand still while the device sleeps.
  const atLeast = made.page === thisPage ? performance.now() - made.ticks : null;
  const set = made.behind === null ? 0 : (clock.get("behind") ?? made.behind) - made.behind;
  if (Math.abs(set) < CLOCK_WAS_SET_MILLIS) return [Math.max(byWall, atLeast ?? 0)];
  const near = CLOCK_WAS_SET_MILLIS / 4;
  const possible = [byWall + set, byWall].filter((age) => age > (atLeast ?? 0) - near).map((age) => Math.max(age, 0));
  if (atLeast !== null && possible.some((age) => Math.abs(age - atLeast) < near)) return [atLeast];
  return possible.length ? possible : [atLeast ?? 0];
}

export function ago(age) {
  const minutes = Math.round(age / 60_000);
  if (minutes < 1) return "just now";
  const parts = [[Math.floor(minutes / 1440), "d"], [Math.floor(minutes / 60) % 24, "h"], [minutes % 60, "min"]];
  return `${parts.filter(([count]) => count).map((part) => part.join(" ")).join(" ")} ago`;
}
