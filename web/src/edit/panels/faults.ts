import { problem } from "../../state/rerouting.js";

/** The cause, if what is invalid in the scene is at this place or inside it. */
export function faultAt(place: string): string | undefined {
  const { place: at = "", message } = problem.value ?? {};
  return at === place || at.startsWith(`${place}.`) || at.startsWith(`${place}[`) ? message : undefined;
}
