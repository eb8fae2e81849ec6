import { afterAll, beforeAll, expect, test } from "vitest";
import { importFiles } from "../../wasm/dist/formats/index.js";
import { createEngine } from "../../wasm/dist/index.js";
import { damage, randomFrom } from "./support/damage.js";
import { SAMPLES } from "./support/samples.js";

const ROUNDS = Number(process.env.LOOMWRIGHT_FUZZ_ROUNDS ?? 100);
const SEED = Number(process.env.LOOMWRIGHT_FUZZ_SEED ?? 1);
/** What a message has in it when a fault of the code passes for one of the file. */
const SLIP =
  /Cannot read|is not a function|is not iterable|\[object |undefined|Invalid (typed )?array|call stack/;

let engine;
beforeAll(async () => {
  engine = await createEngine({ threads: 1 });
});
afterAll(() => engine.close());

/** "read", "refused", or what went wrong. */
async function outcomeOf({ name, bytes }) {
  const isRefusal = ({ kind, message }) => kind === "input" && !SLIP.test(message);
  let imported;
  try {
    imported = await importFiles([{ name, bytes }]);
  } catch (error) {
    return isRefusal(error) ? "refused" : `${error.kind}: ${error.message}`;
  }
  const slip = imported.warnings.find(({ message }) => SLIP.test(message));
  if (slip) return `warning: ${slip.message}`;
  // The core validates a scene file. Any other reader must give a valid scene, or name the fault in its file's terms.
  return engine.inspect(imported.scene).then(
    () => "read",
    (error) => (name.endsWith(".json") && isRefusal(error) ? "refused" : `invalid scene: ${error.message}`),
  );
}

test.each(SAMPLES)(
  "fuzz: $name, damaged, is read or refused, and nothing else",
  async (sample) => {
    expect(await outcomeOf(sample)).toBe("read");
    const below = randomFrom(SEED);
    const firstRounds = {};
    for (let round = 0; round < ROUNDS; round++) {
      let { bytes } = sample;
      for (let edit = 0; edit <= round % 3; edit++) bytes = damage(bytes, below);
      firstRounds[await outcomeOf({ ...sample, bytes })] ??= round;
    }
    expect(firstRounds).toEqual({ read: expect.any(Number), refused: expect.any(Number) });
  },
  600 * ROUNDS,
);
