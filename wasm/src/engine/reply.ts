import type { Json, Reply, SnapshotParts } from "../core-module.js";
import { LoomwrightError } from "../error.js";
import type { Candidate, InHand, Snapshot } from "../result.js";

export function valueOfReply<Value>(reply: Reply<Value>): Value {
  if (reply.error) throw new LoomwrightError(reply.error);
  return reply.value;
}

export function parsed<Value>(json: Json<Value>): Value {
  return JSON.parse(new TextDecoder().decode(json));
}

/** Makes whole snapshots from a solver's parts, which give each harness in full only once. */
export class SnapshotReader<Point> {
  private known = new Map<number, Candidate<Point>>();
  private inHand: InHand<Point> | undefined;

  read({ result, trail }: SnapshotParts, restarts: number): Snapshot<Point> {
    const snapshot = {
      ...parsed(result),
      trail: parsed(trail),
      restarts,
    } as Snapshot<unknown> as Snapshot<Point>;
    // It may be of an update that is then refused, and the solver before it goes on.
    if (snapshot.phase === "preparing" && !snapshot.inHand) return snapshot;
    snapshot.candidates = snapshot.candidates.map((sent) =>
      sent.routes ? sent : Object.assign(this.known.get(sent.id) ?? sent, { pareto: sent.pareto }),
    );
    this.known = new Map(snapshot.candidates.map((candidate) => [candidate.id, candidate]));
    if (snapshot.inHand?.routes) this.inHand = snapshot.inHand;
    if (snapshot.inHand) snapshot.inHand = this.inHand;
    return snapshot;
  }
}
