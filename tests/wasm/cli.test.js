import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, get } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { connection, connector, kbl, wire } from "./support/kbl.js";
import { ADDRESS, BIN, loomwright, ROOT, scratchFolder, startNode } from "./support/processes.js";
import { smallScene } from "./support/scenes.js";

const scratch = scratchFolder();

test("the help lists each command, and the manual has each of their options", async () => {
  const manual = readFileSync(join(ROOT, "docs/command-line.md"), "utf8");
  const names = [...(await loomwright(["--help"])).stdout.matchAll(/^ {2}(\w+) /gm)].map(([, name]) => name);
  expect(names).toEqual(expect.arrayContaining(["route", "import", "serve"]));
  for (const name of names) {
    const { status, stdout } = await loomwright([name, "--help"]);
    expect({ status, stdout }).toEqual({
      status: 0,
      stdout: expect.stringContaining(`Usage: loomwright ${name}`),
    });
    for (const flag of stdout.match(/--[a-z-]+/g)) expect(manual).toContain(flag);
  }
});

test("the version is the package's, and an unknown command is named", async () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  expect((await loomwright(["--version"])).stdout).toBe(`${version}\n`);
  expect(await loomwright(["rout"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Did you mean route?"),
  });
  expect(await loomwright([])).toMatchObject({ status: 2, stderr: expect.stringContaining("Usage") });
});

test("import writes a scene with an unplaced connector, which route then names", async () => {
  const source = scratch.write(
    "door.kbl",
    kbl({ harness: connector("Lost") + wire("w", 1) + connection("w", "A", "Lost") }),
  );
  const out = scratch.path("door.json");
  const { status, stderr } = await loomwright(["import", source, "--out", out]);
  expect(status).toBe(0);
  expect(stderr).toMatch(
    /Warning: .*Lost\.\nImported 3 connectors, 1 cable\. Place 1 connector before routing/,
  );
  expect(JSON.parse(readFileSync(out, "utf8")).connectors[1]).toEqual({ id: "Lost", position: null });
  expect(await loomwright(["route", out])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"Lost"'),
  });
});

test("import validates a scene, and never overwrites its KBL", async () => {
  const bad = scratch.write("bad.json", { ...smallScene(), clearance: -1 });
  expect(await loomwright(["import", bad])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/bad.json: clearance/),
  });
  const source = scratch.write("own.kbl", kbl());
  expect((await loomwright(["import", source, "--out", source])).status).toBe(2);
  expect(readFileSync(source, "utf8")).toBe(kbl());
});

test("serve gives the isolated page and nothing beside it, and two can run at once", async () => {
  const servers = [startNode([BIN, "serve"]), startNode([BIN, "serve"])];
  const [address, other] = await Promise.all(servers.map(({ printed }) => printed("stdout", ADDRESS)));
  expect(other).not.toBe(address);
  const page = await fetch(`${address}?example=1`);
  expect(await page.text()).toContain("Loomwright");
  expect(page.headers.get("cross-origin-embedder-policy")).toBe("require-corp");
  expect((await fetch(address, { method: "POST" })).status).toBe(405);
  for (const path of ["/../../package.json", "/..%2f..%2fpackage.json", "/%", "/%00", "/absent"]) {
    const [response] = await once(get(address, { path }), "response");
    expect([path, response.resume().statusCode]).toEqual([path, 404]);
  }
  servers[0].child.kill("SIGINT");
  expect((await servers[0].ended).status).toBe(0);
});

test("serve names a chosen port that is taken", async () => {
  const blocker = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => blocker.close());
  await once(blocker, "listening");
  const run = await loomwright(["serve", "--port", String(blocker.address().port)]);
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining("in use") });
});
