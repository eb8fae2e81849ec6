import { createEngine } from "loomwright";
import { expect, test } from "vitest";
import { meshBox } from "./support/parts.js";

test("the cost field says what is out of reach, even where that costs nothing", async () => {
  const engine = await createEngine({ threads: 2 });
  const fieldWith = (field) => {
    const scene = {
      grid: { min: [0, 0, 0], max: [400, 400, 400], size: [9, 9, 9] },
      field,
      objects: [meshBox([200, 200, 200], [70, 70, 70])],
      connectors: [
        { id: "A", position: [0, 0, 0] },
        { id: "B", position: [400, 0, 0] },
      ],
      cables: [{ id: "W", from: "A", to: "B" }],
    };
    const session = engine.open(scene, { paused: true });
    return session.costField().finally(() => session.close());
  };
  try {
    const middle = (9 ** 3 - 1) / 2;
    const free = await fieldWith({ reach: { range: 100, penalty: 0 } });
    expect([free.reach[0], free.reach[middle], free.costs[middle]]).toEqual([0, 1, 1]);
    expect((await fieldWith({ reach: { range: 100, penalty: 2 } })).costs[middle]).toBe(3);
    expect(await fieldWith({})).not.toHaveProperty("reach");
  } finally {
    await engine.close();
  }
});
