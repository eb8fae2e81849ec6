import { existsSync, lstatSync, readdirSync, readFileSync, symlinkSync, truncateSync } from "node:fs";
import { expect, test } from "vitest";
import { route } from "../../wasm/dist/index.js";
import { kbl } from "./support/kbl.js";
import { BIN, loomwright, scratchFolder, startNode } from "./support/processes.js";
import { ENCODINGS, hardScene, STAR_GRAPH, smallScene, withoutTiming } from "./support/scenes.js";

const scratch = scratchFolder();
const small = scratch.write("small.json", smallScene());
const hard = scratch.write("hard.json", hardScene());
const ENDLESS = ["--method", "shrh", "--weights", "0.8", "--stagnation-window", "1000000000"];

test("the result is the API's, on standard output, with a summary on standard error", async () => {
  const flags =
    "--method shrh --weights=0.3,0.9 --iterations 12 --seed 5 --hrh-interval 3 --initial-step 0.5";
  const { status, stdout, stderr } = await loomwright(["route", hard, ...flags.split(" "), "--threads", "2"]);
  const shrh = { hrhInterval: 3, initialStep: 0.5 };
  const expected = await route(hardScene(), {
    method: "shrh",
    weights: [0.3, 0.9],
    iterations: 12,
    seed: 5,
    shrh,
  });
  expect(status).toBe(0);
  expect(withoutTiming(JSON.parse(stdout))).toEqual(withoutTiming(expected));
  expect(stderr).toMatch(/0\.9 .* 12 +\d+ {2}iteration limit\nRouted 12 cables with shrh in .* on 2 threads/);
  expect(stderr).not.toContain("\r");
});

test.each([
  [
    "--method alpha --alpha-stretch 1.05 --alpha-paths 2 --alpha-initial-routings 1",
    { method: "alpha", alpha: { stretch: 1.05, paths: 2, initialRoutings: 1 } },
  ],
  [
    "--method pso --pso-setting Inertia --pso-particles 3 --pso-generations 2 --pso-pattern-search",
    { method: "pso", pso: { setting: "inertia", particles: 3, generations: 2, patternSearch: true } },
  ],
  ["--method shrh --candidates 1", { method: "shrh", candidates: 1 }],
])("%s is the API's options", async (flags, options) => {
  const scene = { ...hardScene(), cables: hardScene().cables.slice(0, 4) };
  const file = scratch.write("few.json", JSON.stringify(scene));
  const { stdout } = await loomwright(["route", file, "--weights", "0.7", ...flags.split(" ")]);
  const expected = await route(scene, { weights: [0.7], ...options });
  expect(withoutTiming(JSON.parse(stdout))).toEqual(withoutTiming(expected));
});

test("a best harness that breaks a minimum length gets a warning", async () => {
  // On a flat grid one node wide in each arm, the cables of a cross can only meet in its middle.
  const corners = [5, 35].flatMap((x) => [5, 35].map((y) => [x, y, 0]));
  const ends = { W: [0, 20, 0], E: [40, 20, 0], S: [20, 0, 0], N: [20, 40, 0] };
  const cross = (minTerminalToBranch) => ({
    grid: { min: [0, 0, 0], max: [40, 40, 0], size: [5, 5, 1] },
    objects: corners.map((position, i) => ({ id: `B${i}`, shape: "box", position, size: [24, 24, 10] })),
    connectors: Object.entries(ends).map(([id, position]) => ({ id, position })),
    cables: ["WE", "SN"].map((id) => ({ id, from: id[0], to: id[1] })),
    rules: { minTerminalToBranch },
  });
  const run = (scene) =>
    loomwright(["route", "-", "--method=hrh", "--weights=0.2,0.6"], { input: JSON.stringify(scene) });
  expect((await run(cross(30))).stderr).toMatch(
    /Warning: The best harness at weights 0.2, 0.6 breaks a minimum length\. .*30/,
  );
  expect(await run(cross(20))).toMatchObject({ status: 0, stderr: expect.not.stringContaining("Warning") });
});

test("--out replaces the file behind a link, and a time limit ends the work", async () => {
  const target = scratch.write("target.json", "old");
  symlinkSync(target, scratch.path("link.json"));
  const run = await loomwright([
    "route",
    hard,
    ...ENDLESS,
    "--time-limit",
    "0.1",
    "--quiet",
    "--out",
    scratch.path("link.json"),
  ]);
  expect(run).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(JSON.parse(readFileSync(target, "utf8")).weights[0].stopped).toBe("timeLimit");
  expect(lstatSync(scratch.path("link.json")).isSymbolicLink()).toBe(true);
});

test.each([
  [
    "a scene in UTF-16",
    ENCODINGS["UTF-16 BE with a mark"](JSON.stringify(smallScene())),
    ["W1", "W2", "Wä€"],
  ],
  ["a Steiner tree file", STAR_GRAPH.toLowerCase(), ["1-2", "1-3"]],
  ["a KBL harness", kbl(), ["W1"]],
])("%s is known by its content, on standard input", async (_, input, cables) => {
  const { stdout } = await loomwright(["route", "-", "--weights", "1", "--iterations", "5"], { input });
  expect(Object.keys(JSON.parse(stdout).candidates[0].routes)).toEqual(cables);
});

test("a terminal gets a progress line, and Ctrl-C writes the best so far", async () => {
  const asTerminal = ["--require", scratch.write("terminal.cjs", "process.stderr.isTTY = true;")];
  const out = scratch.path("interrupted.json");
  const run = startNode([...asTerminal, BIN, "route", hard, ...ENDLESS, "--out", out], {
    env: { TERM: "xterm" },
  });
  await run.printed("stderr", /0 of 1 weight done.*widest gap/);
  run.child.kill("SIGINT");
  expect(await run.ended).toMatchObject({ status: 130, stderr: expect.stringContaining("interrupted") });
  expect(JSON.parse(readFileSync(out, "utf8")).weights[0].stopped).toBe("cancelled");
});

const huge = scratch.write("huge.json", "");
truncateSync(huge, 3 * 2 ** 30);

test.each([
  [[], /Name the scene/],
  [[small, small], /takes one file/],
  [[scratch.path("absent.json")], /Can't read .*absent.json: there is no such file/],
  [[scratch.folder], /it is a folder/],
  [[huge], /huge.json: The file has 3072 MB, and the limit is 256 MB/],
  [[scratch.write("empty.json", "")], /empty.json: .*empty/],
  [[scratch.write("broken.json", '{\n"cables": [,')], /broken.json: .*line 2/],
  [[scratch.write("newer.json", { ...smallScene(), version: 99 })], /version/],
  [[scratch.write("broken.stp", "nonsense")], /broken.stp: /],
  [[scratch.write("model.stp", "ISO-10303-21;")], /STEP model/],
  [[small, "--wieghts", "1"], /no option --wieghts. Did you mean --weights\?/],
  [[small, "--weights"], /--weights needs a value/],
  [[small, "--weights", "0.1;0.3"], /--weights needs a number/],
  [[small, "--weights", "0.5,1.5"], /--weights: .*1\.5/],
  [[small, "--time-limit", "-1"], /--time-limit: /],
  [[small, "--step-decay", "7"], /--step-decay: /],
  [[small, "--candidates", "0"], /--candidates: /],
  [[small, "--alpha-initial-routings", "0.5"], /--alpha-initial-routings: /],
  [[small, "--pso-particles", "5000"], /--pso-particles: /],
  [[small, "--pso-setting", "wild"], /--pso-setting is one of constriction, inertia/],
  [[small, "--threads", "0"], /--threads needs a whole number/],
  [[small, "--method", "magic"], /--method is one of auto, /],
  [[hard, ...ENDLESS, "--out", scratch.path("absent/out.json")], /Can't write .*no such file or folder/],
  [[hard, ...ENDLESS, "--out", scratch.folder], /Can't write .*it is a folder/],
  [[hard, ...ENDLESS, "--out", hard], /it is the input file/],
])("bad call %#: status 2, with the cause", async (args, message) => {
  const { status, stdout, stderr } = await loomwright(["route", ...args]);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
});

test("a failure leaves the output as it was, and no other file", async () => {
  const broken = scratch.write("unplaced.json", { ...smallScene(), connectors: [] });
  const kept = scratch.write("kept.json", "precious");
  expect((await loomwright(["route", broken, "--out", kept])).status).toBe(2);
  expect((await loomwright(["route", broken, "--out", scratch.path("new.json")])).status).toBe(2);
  expect(readFileSync(kept, "utf8")).toBe("precious");
  expect(existsSync(scratch.path("new.json"))).toBe(false);
  expect(readdirSync(scratch.folder).filter((name) => name.startsWith("."))).toEqual([]);
});

test("a closed pipe is named", async () => {
  const run = startNode([BIN, "route", small, "--weights", "0"]);
  run.child.stdout.destroy();
  expect(await run.ended).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^loomwright: .*closed the pipe\.\n$/),
  });
});
