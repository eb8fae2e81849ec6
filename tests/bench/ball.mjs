/** A job round a model of any size: a rippled ball as binary STL, with a wire list and places. */

export const [RADIUS, RIPPLE] = [300, 10];
const WIRES = "From,To\nA,B\nA,C\nA,D\nC,D\nB,E\nA,E\n";
const PLACES = "id,x,y,z\nA,-400,0,0\nB,400,0,0\nC,350,200,0\nD,350,-200,50\nE,0,0,400\n";

function ball(triangles) {
  const rings = Math.ceil(Math.sqrt(triangles / 4)) + 1;
  const point = (ring, step) => {
    const [down, round] = [(Math.PI * ring) / rings, (Math.PI * (step % (2 * rings))) / rings];
    const radius = RADIUS + RIPPLE * Math.sin(12 * down) * Math.sin(12 * round);
    return [Math.sin(down) * Math.cos(round), Math.sin(down) * Math.sin(round), Math.cos(down)].map(
      (value) => value * radius,
    );
  };
  const bytes = Buffer.alloc(84 + 50 * 4 * rings * rings);
  bytes.writeUInt32LE(4 * rings * rings, 80);
  let at = 84;
  for (let ring = 0; ring < rings; ring += 1) {
    for (let step = 0; step < 2 * rings; step += 1) {
      const [a, b, c, d] = [
        point(ring, step),
        point(ring + 1, step),
        point(ring + 1, step + 1),
        point(ring, step + 1),
      ];
      for (const facet of [
        [...a, ...b, ...c],
        [...a, ...c, ...d],
      ]) {
        for (let slot = 0; slot < 9; slot += 1) bytes.writeFloatLE(facet[slot], at + 12 + 4 * slot);
        at += 50;
      }
    }
  }
  return bytes;
}

export const ballFiles = (triangles) => ({
  "ball.stl": ball(triangles),
  "wires.csv": Buffer.from(WIRES),
  "places.csv": Buffer.from(PLACES),
});
