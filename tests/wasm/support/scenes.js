/** A wall with a gap at one end, between two pairs of connectors. Every connector is on a node. */
export function smallScene() {
  return {
    grid: { min: [0, 0, 0], max: [120, 80, 20], size: [13, 9, 3] },
    objects: [{ id: "wall", shape: "box", position: [60, 20, 10], size: [4, 70, 60] }],
    connectors: [
      { id: "A", position: [0, 0, 0] },
      { id: "B", position: [0, 80, 20] },
      { id: "C", position: [120, 0, 10] },
      { id: "Süd €", position: [120, 80, 0] },
    ],
    cables: [
      { id: "W1", from: "A", to: "C" },
      { id: "W2", from: "B", to: "Süd €" },
      { id: "Wä€", from: "A", to: "Süd €" },
    ],
  };
}

/** With `ENDLESS`, the solver never finishes this one by itself. */
export function hardScene() {
  const cables = Array.from({ length: 12 }, (_, k) => ({ id: `W${k}`, from: `L${k}`, to: `R${k}` }));
  const connectors = cables.flatMap((_, k) => [
    { id: `L${k}`, position: [10 * ((k * 3) % 8), 10 * ((k * 7) % 25), 10 * (k % 6)] },
    { id: `R${k}`, position: [390 - 10 * ((k * 5) % 9), 10 * ((k * 11) % 25), 10 * ((k * 5) % 6)] },
  ]);
  return { grid: { min: [0, 0, 0], max: [390, 240, 50], size: [40, 25, 6] }, connectors, cables };
}

export const ENDLESS = { method: "shrh", weights: [0.8], shrh: { stagnationWindow: 1_000_000_000 } };

/** Its least Steiner tree, the star around node 4, costs 6. */
export const STAR_GRAPH = `SECTION Graph
Nodes 4
Edges 6
E 1 4 2
E 2 4 2
E 3 4 2
E 1 2 5
E 2 3 5
E 1 3 5
END
SECTION Terminals
Terminals 3
T 1
T 2
T 3
END
EOF
`;

export function withoutTiming({ seconds, ...rest }) {
  return rest;
}

const WINDOWS_1252 = { "€": 0x80, "–": 0x96 };

export const ENCODINGS = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16 LE with a mark": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16 BE with a mark": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "UTF-16 LE": (text) => Buffer.from(text, "utf16le"),
  "UTF-16 BE": (text) => Buffer.from(text, "utf16le").swap16(),
  "Windows-1252": (text) =>
    Buffer.from([...text].map((letter) => WINDOWS_1252[letter] ?? letter.charCodeAt(0))),
};
