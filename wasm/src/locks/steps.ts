/** Locks taken apart into their steps, so that they can be merged and put together again without overlaps. */

import type { Lock, Vec3 } from "../scene.js";

export interface Step {
  ends: [Vec3, Vec3];
  routes: Set<string>;
  /** Of the lock that it came from. */
  id?: string;
}

export class Steps {
  private readonly steps = new Map<string, Step>();
  private readonly connectors = new Map<string, string>();
  /** By id, the point where each splice is held. */
  readonly splices = new Map<string, Vec3>();

  get all(): Step[] {
    return [...this.steps.values()];
  }

  find(one: Vec3, other: Vec3): Step | undefined {
    return this.steps.get(`${one} ${other}`) ?? this.steps.get(`${other} ${one}`);
  }

  /** Adds a line's routes to its steps, and returns those. */
  add({ id, cables, points, from, to }: Omit<Lock, "id"> & { id?: string }): Step[] {
    if (from !== undefined) this.connectors.set(String(points[0]), from);
    if (to !== undefined) this.connectors.set(String(points.at(-1)), to);
    return points.slice(1).flatMap((point, index) => {
      const previous = points[index] as Vec3;
      if (String(previous) === String(point)) return [];
      const step: Step = this.find(previous, point) ?? { ends: [previous, point], routes: new Set(), id };
      this.steps.set(step.ends.join(" "), step);
      for (const route of cables) step.routes.add(route);
      return [step];
    });
  }

  /** Each lock runs on until it meets a connector, a splice or another lock, or its routes change. */
  locks(routeIds: string[]): Lock[] {
    const steps = this.all.filter(({ routes }) => routes.size > 0);
    const meeting = new Map<string, Step[]>();
    for (const step of steps) {
      for (const key of step.ends.map(String)) meeting.set(key, [...(meeting.get(key) ?? []), step]);
    }
    const left = new Set(steps);
    const stops = new Set([...this.connectors.keys(), ...[...this.splices.values()].map(String)]);
    const onwards = ({ routes }: Step, start: Vec3): Vec3[] => {
      const points = [start];
      for (let key = String(start); !stops.has(key); key = String(points.at(-1))) {
        const here = meeting.get(key) ?? [];
        const next = here.length === 2 ? here.find((step) => left.has(step)) : undefined;
        if (next?.routes.size !== routes.size || ![...routes].every((id) => next.routes.has(id))) break;
        left.delete(next);
        points.push(next.ends[String(next.ends[0]) === key ? 1 : 0]);
      }
      return points;
    };

    const earlierIds = new Set(steps.map(({ id }) => id));
    const unclaimed = new Set(earlierIds);
    let number = 0;
    const idOf = ({ id }: Step): string => {
      if (id !== undefined && unclaimed.delete(id)) return id;
      do number += 1;
      while (earlierIds.has(`L${number}`));
      return `L${number}`;
    };
    const locks = steps.flatMap((step): Lock[] => {
      if (!left.delete(step)) return [];
      const points = [...onwards(step, step.ends[0]).reverse(), ...onwards(step, step.ends[1])];
      const [from, to] = [points[0], points.at(-1)].map((point) => this.connectors.get(String(point)));
      const cables = routeIds.filter((id) => step.routes.has(id));
      return [{ id: idOf(step), cables, ...(from && { from }), ...(to && { to }), points }];
    });
    return this.namedForSplices(locks);
  }

  /** A lock that has a splice's id starts at that splice, which tells the core to keep it there. */
  private namedForSplices(locks: Lock[]): Lock[] {
    for (const [id, point] of this.splices) {
      const freeAt = (end: number): number =>
        locks.findIndex(
          (lock) => !this.splices.has(lock.id) && String(lock.points.at(end)) === String(point),
        );
      const [starting, ending] = [freeAt(0), freeAt(-1)];
      const [ahead, behind] = [locks[starting], locks[ending]];
      if (ahead) locks[starting] = { ...ahead, id };
      else if (behind) {
        const { cables, from, points } = behind;
        locks[ending] = { id, cables, ...(from && { to: from }), points: [...points].reverse() };
      }
    }
    return locks;
  }
}
