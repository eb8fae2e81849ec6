import type { Reply } from "../core-module.js";
import { type Failure, LoomwrightError } from "../error.js";
import type { Candidate, Snapshot } from "../result.js";

export function valueOfReply<Value>(reply: Reply): Value {
  const { value, error } = JSON.parse(reply) as { value: Value; error?: Failure };
  if (error) throw new LoomwrightError(error);
  return value;
}

/** Makes whole snapshots from a solver's replies, which give each candidate in full only once. */
export class SnapshotReader<Point> {
  private known = new Map<number, Candidate<Point>>();

  read(reply: Reply): Snapshot<Point> {
    const snapshot = valueOfReply<Snapshot<Point>>(reply);
    snapshot.candidates = snapshot.candidates.map((candidate) =>
      Object.assign(this.known.get(candidate.id) ?? candidate, { pareto: candidate.pareto }),
    );
    this.known = new Map(snapshot.candidates.map((candidate) => [candidate.id, candidate]));
    return snapshot;
  }
}
