import { seededRandom } from "../../bench/scenes.mjs";

/** A connected graph of 8 nodes and 12 edges, some of them free, with 4 terminals. Nodes count from 1. */
export function tinyGraph(seed, unit = 1) {
  const random = seededRandom(seed);
  const upTo = (count) => 1 + Math.floor(random() * count);
  const edges = [];
  const join = (u, v) => {
    if (u < v && !edges.some(([a, b]) => a === u && b === v)) edges.push([u, v, (upTo(9) - 1) * unit]);
  };
  for (let v = 2; v <= 8; v++) join(upTo(v - 1), v);
  while (edges.length < 12) join(upTo(8), upTo(8));
  return { nodes: 8, edges, terminals: [8, 3, 5, 6] };
}

/** Its least tree has five edges. The relaxation pays for four: a third of the root's, and half of the others. */
export const ODD_CYCLE = {
  nodes: 7,
  edges: [2, 3, 4].flatMap((v) => [
    [1, v, 10],
    [v, v + 3, 10],
    [v, 5 + ((v - 1) % 3), 10],
  ]),
  terminals: [1, 5, 6, 7],
};

export function steinerText({ nodes, edges, terminals }) {
  return [
    `SECTION Graph\nNodes ${nodes}\nEdges ${edges.length}`,
    ...edges.map((edge) => `E ${edge.join(" ")}`),
    `END\nSECTION Terminals\nTerminals ${terminals.length}`,
    ...terminals.map((terminal) => `T ${terminal}`),
    "END\nEOF\n",
  ].join("\n");
}

/** Tries every set of edges, with the shortest paths within it. */
export function bruteForce({ nodes, edges, terminals: [root, ...others] }, weight) {
  let least = Infinity;
  for (let set = 0; set < 2 ** edges.length; set++) {
    const chosen = edges.filter((_, index) => (set >> index) & 1);
    const distance = new Array(nodes + 1).fill(Infinity);
    distance[root] = 0;
    for (let round = 1; round < nodes; round++) {
      for (const [u, v, cost] of chosen) {
        distance[u] = Math.min(distance[u], distance[v] + cost);
        distance[v] = Math.min(distance[v], distance[u] + cost);
      }
    }
    const cables = others.reduce((sum, terminal) => sum + distance[terminal], 0);
    const bundles = chosen.reduce((sum, [, , cost]) => sum + cost, 0);
    if (cables < Infinity) least = Math.min(least, (1 - weight) * cables + weight * bundles);
  }
  return least;
}
