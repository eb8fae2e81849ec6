/** Packs wires into a bundle's cross-section, keeping their wished-for arrangement. */

export interface Disc {
  x: number;
  y: number;
  radius: number;
}

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const ROUNDS = 40;

/** Keeps each disc's bearing from the middle, and gives it the distance that fills the circle evenly. */
function spreadEvenly(discs: Disc[], bundleRadius: number): void {
  const mean = (axis: "x" | "y") => discs.reduce((sum, disc) => sum + disc[axis], 0) / discs.length;
  const [middleX, middleY] = [mean("x"), mean("y")];
  discs.forEach((disc, index) => {
    // The nudge parts discs that wish for the same place.
    disc.x += 0.2 * disc.radius * Math.cos(index * GOLDEN_ANGLE) - middleX;
    disc.y += 0.2 * disc.radius * Math.sin(index * GOLDEN_ANGLE) - middleY;
  });
  const distance = (disc: Disc) => Math.hypot(disc.x, disc.y);
  const area = discs.reduce((sum, disc) => sum + disc.radius ** 2, 0);
  let inside = 0;
  for (const disc of [...discs].sort((a, b) => distance(a) - distance(b))) {
    const scale = ((bundleRadius - disc.radius) * Math.sqrt(inside / area)) / (distance(disc) || 1);
    inside += disc.radius ** 2;
    disc.x *= scale;
    disc.y *= scale;
  }
}

function pushApart(a: Disc, b: Disc): void {
  const [dx, dy, touching] = [b.x - a.x, b.y - a.y, a.radius + b.radius];
  const squared = dx * dx + dy * dy;
  if (squared >= touching * touching) return;
  const distance = Math.sqrt(squared);
  const push = (touching - distance) / 2;
  const [x, y] = distance > 0 ? [dx / distance, dy / distance] : [1, 0];
  a.x -= x * push;
  a.y -= y * push;
  b.x += x * push;
  b.y += y * push;
}

/** Moves the discs from where they wish to be to where they lie side by side within `bundleRadius`. */
export function packDiscs(discs: Disc[], bundleRadius: number): void {
  spreadEvenly(discs, bundleRadius);
  const reach = 2 * discs.reduce((most, disc) => Math.max(most, disc.radius), 0);
  const byX = [...discs];
  for (let round = 0; round < ROUNDS; round++) {
    byX.sort((a, b) => a.x - b.x);
    byX.forEach((disc, index) => {
      for (let next = index + 1; next < byX.length; next++) {
        const other = byX[next] as Disc;
        if (other.x - disc.x > reach) break;
        pushApart(disc, other);
      }
    });
    for (const disc of discs) {
      const [distance, reach] = [Math.hypot(disc.x, disc.y), Math.max(0, bundleRadius - disc.radius)];
      if (distance <= reach) continue;
      disc.x *= reach / distance;
      disc.y *= reach / distance;
    }
  }
}
