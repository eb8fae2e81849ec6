import type { Harness } from "./result.js";

/**
 * A short name that follows from a harness's routes alone, such as "H-3F9A2C". Two exports with the same name are
 * of the same routing.
 */
export function harnessName({ routes }: Pick<Harness, "routes">): string {
  let sum = 0;
  for (const [id, route] of Object.entries(routes)) {
    // FNV-1a for each cable, summed so that their order doesn't count.
    let hash = 0x811c9dc5;
    const text = `${id}:${route}`;
    for (let at = 0; at < text.length; at += 1) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
    sum = (sum + Math.imul(hash ^ (hash >>> 15), 0x85ebca6b)) >>> 0;
  }
  return `H-${(sum >>> 8).toString(16).toUpperCase().padStart(6, "0")}`;
}
