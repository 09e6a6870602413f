// Marks each tile of the Rig tab with the entries that wait on this device for its unit.
import { below } from "./device.js";
import { element } from "./regions.js";

/** What an entry says of its units: ids, runs of ids such as "2-41", or "all". */
function unitsOf({ action, values }) {
  const given = (...names) => values.filter(([name]) => names.includes(name)).map(([, value]) => value);
  const ofPage = below(action).match(/\/units\/(\d+)\//)?.[1];
  const [pressed] = below(action).endsWith("/timers") ? given("start", "stop", "confirm", "discard") : [];
  const read = values.filter(([, value]) => value).flatMap(([name]) => name.match(/^reading-(\d+)$/)?.[1] ?? []);
  if (ofPage) return [ofPage];
  if (pressed && pressed !== "selected") return [pressed === "decision" ? "all" : pressed];
  return [...read, ...given("unit").flatMap((value) => value.split(","))];
}

function covers(item, tile) {
  if (item === "all") return tile.dataset.state !== "off-test";
  const [first, last = first] = item.split("-").map(Number);
  return first <= Number(tile.dataset.unit) && Number(tile.dataset.unit) <= last;
}

export function markTiles(entries) {
  const test = below(location.href).match(/^tests\/(\d+)\//)?.[1];
  const here = entries.filter((entry) => entry.test === test).map(unitsOf);
  for (const tile of document.querySelectorAll(".unit-tile")) {
    const its = here.filter((units) => units.some((item) => covers(item, tile)));
    tile.querySelector(".waits")?.remove();
    if (!its.length) continue;
    tile.querySelector(":scope > div").append(element("small", { className: "waits" }, `${its.length} waiting`));
  }
}
