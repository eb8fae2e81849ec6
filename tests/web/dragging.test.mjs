// Steering in Route: waypoints by mouse, keys and touch, locks, what changed, and the offer of a grommet.

import { expect, test } from "vitest";
import * as user from "./support/editing.mjs";
import { button, chooseFile, eventually, openScene, save, savedScene, usePage } from "./support/session.mjs";
import { harnessShown, numberAt } from "./support/site.mjs";

const shared = usePage("#example=junction-box", { ...user.COARSE, hasTouch: true });

/** Two cables in one straight bundle, a third far from them, and a post between. */
const flat = (name, changes = {}) => ({
  name,
  grid: { min: [0, 0, 0], max: [300, 200, 0], size: [31, 21, 1] },
  objects: [{ id: "post", shape: "sphere", position: [150, 100, 0], radius: 15 }],
  connectors: Object.entries({ A: [0, 20], B: [300, 20], C: [0, 190], D: [300, 190] }).map(([id, place]) => ({
    id,
    position: [...place, 0],
  })),
  cables: [
    { id: "out", from: "A", to: "B" },
    { id: "back", from: "B", to: "A" },
    { id: "other", from: "C", to: "D" },
  ],
  ...changes,
});

const card = (page) => page.getByRole("region", { name: "Selection" });
const spoken = (page) => page.getByTestId("spoken").textContent();
const length = (page) => numberAt(page, "harness");
const finished = (page) => page.locator('[data-testid="harness"][data-rough="false"]').waitFor();
const undoButton = (page) => page.getByRole("button", { name: /^Undo/ });
const apart = (one, other) => Math.hypot(...one.map((value, axis) => value - other[axis]));
const camera = async (page) => user.cameraIn(await user.shareLink(page));

async function start(scene) {
  const { page } = shared;
  await openScene(page, scene);
  await page.getByTestId("locks").waitFor();
  await finished(page);
  return { page, pixelOf: await user.pixelFinder(page) };
}

/** The caller lets go. */
async function pull(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
}

async function shownRoutes(page) {
  const { candidates, held, weights } = await save(page, "result");
  return candidates[held ?? weights.find(({ bundleWeight }) => bundleWeight === 0.5).best].routes;
}

test("a dragged bundle gets a waypoint, the harness follows before it is let go, and it is one step", async () => {
  const { page, pixelOf } = await start(flat("Mouse"));
  const pose = await camera(page);
  await page.mouse.move(...pixelOf([70, 20, 0]));
  await page.getByTestId("hover-handle").waitFor();
  await pull(page, pixelOf([70, 20, 0]), pixelOf([73, 64, 0]));
  await eventually(() => length(page)).toBeGreaterThan(920);
  await page.mouse.up();

  const { waypoints, cables } = await savedScene(page);
  expect(apart(waypoints[0].position, [73, 64, 0])).toBeLessThan(2);
  expect(cables.map(({ via }) => via)).toEqual([["WP1"], ["WP1"], undefined]);
  await finished(page);
  expect((await shownRoutes(page)).out).toContainEqual(waypoints[0].position);
  expect(await camera(page)).toEqual(pose);

  const changes = page.getByTestId("changes");
  await changes.getByText("2 of 3 lengths changed").click();
  await eventually(() =>
    changes
      .locator("tbody th")
      .allTextContents()
      .then((ids) => ids.sort()),
  ).toEqual(["back", "out"]);
  expect(await changes.locator("tbody td").first().textContent()).toBe("300 mm");
  await user.press(page, "Dismiss the changes");

  await undoButton(page).click();
  await eventually(() => length(page)).toBeCloseTo(900, 0);
  expect(await undoButton(page).isDisabled()).toBe(true);
});

test("a waypoint keeps out of solids and in order, Escape takes a drag back, and a double click removes", async () => {
  const scene = flat("Order", { waypoints: [{ id: "early", position: [40, 20, 0] }] });
  scene.cables[0].via = scene.cables[1].via = ["early"];
  const { page, pixelOf } = await start(scene);
  await page.getByRole("button", { name: "Grid", exact: true }).click();
  await pull(page, pixelOf([150, 20, 0]), pixelOf([150, 60, 0]));
  await eventually(() => length(page)).toBeGreaterThan(920);
  await page.keyboard.press("Escape");
  await page.mouse.up();
  await eventually(() => length(page)).toBeCloseTo(900, 0);
  expect(await undoButton(page).isDisabled()).toBe(true);

  await pull(page, pixelOf([150, 20, 0]), pixelOf([150, 95, 0]));
  await page.mouse.up();
  await button(page, "Make it a clip").click();
  const { waypoints, cables } = await savedScene(page);
  expect(cables.map(({ via }) => via)).toEqual([["early", "WP1"], ["WP1", "early"], undefined]);
  expect(waypoints[1]).toMatchObject({ kind: "clip" });
  expect(waypoints[1].position[2]).toBe(0);
  expect(apart(waypoints[1].position, [150, 100, 0])).toBeGreaterThan(15 + 1.7);
  expect(apart(waypoints[1].position, [150, 100, 0])).toBeLessThan(20);

  await page.mouse.dblclick(...pixelOf([40, 20, 0]));
  expect((await savedScene(page)).cables.map(({ via }) => via)).toEqual([["WP1"], ["WP1"], undefined]);
  await page.getByRole("button", { name: "Smooth", exact: true }).click();
});

test("a drag that ends where no route gets to stops at the last place that had one", async () => {
  const side = (x, y, size) => ({ shape: "box", position: [150 + x, 120 + y, 0], size: [...size, 10] });
  const objects = [-30, 30].flatMap((off) => [side(off, 0, [4, 64]), side(0, off, [64, 4])]);
  const { page, pixelOf } = await start(flat("Pen", { objects }));
  await pull(page, pixelOf([150, 20, 0]), pixelOf([150, 60, 0]));
  await eventually(() => length(page)).toBeGreaterThan(920);
  await page.mouse.move(...pixelOf([150, 120, 0]));
  await page.getByTestId("warnings").getByText("WP1").waitFor();
  await page.mouse.up();
  await page.getByText("WP1 is at the last place that had one").waitFor();
  await finished(page);
  expect((await savedScene(page)).waypoints[0].position[1]).toBeLessThan(62);
});

test("a splice has a tip, a duct its fill, and reach a slider and a slice", async () => {
  const ends = ["A", "B", "D"].map((connector) => ({ connector }));
  const duct = {
    id: "Tray",
    shape: "box",
    position: [100, 20, 0],
    size: [160, 10, 10],
    solid: false,
    duct: { fill: 0.02 },
  };
  const field = { reach: { range: 50, penalty: 1 } };
  const { page, pixelOf } = await start(
    flat("Marks", { cables: [], nets: [{ id: "GND", ends }], objects: [duct], field }),
  );
  // A wire of 2 mm in a section of 10 by 10.
  await eventually(() => page.locator('.duct-mark[data-broken="true"]').textContent()).toBe(
    "Tray 3.2%, limit 2%",
  );
  const { splices } = JSON.parse(await user.exported(page, "Bundles, clips"));
  await user.press(page, "Dismiss");
  await page.mouse.move(...pixelOf(splices[0].position));
  await page.getByRole("tooltip").getByText(`Splice ${splices[0].id}`).waitFor();
  expect(await page.getByRole("slider", { name: "Reach" }).inputValue()).toBe("1");
  await user.press(page, "Cost field");
  await user.press(page, "Reach");
  await page.getByText("50 mm or more away").waitFor();
  await user.press(page, "Cost field");
});

test("the keys select, add, move and remove, and say so, though the harness is held", async () => {
  const { page } = await start(flat("Keys"));
  await page.locator(".candidates button.candidate").first().click();
  await page.getByTestId("held").waitFor();
  const pose = await camera(page);
  await page.locator(".viewport canvas").focus();
  await page.keyboard.press("b");
  if (!(await spoken(page)).includes("out")) await page.keyboard.press("b");
  await eventually(() => spoken(page)).toMatch(/^Bundle \d of 2, 300 mm long, with out and back/);
  await page.keyboard.press("Enter");
  await eventually(() => spoken(page)).toBe("Waypoint WP1 is added at 150, 20, 0 mm.");
  // A key that repeats makes one move.
  for (let step = 0; step < 6; step++) await page.keyboard.down("ArrowUp");
  await page.keyboard.up("ArrowUp");
  await eventually(() => spoken(page)).toMatch(/^Waypoint WP1 is now at 1\d\d, [5-9]\d, 0 mm/);
  await eventually(() => length(page)).toBeGreaterThan(910);
  await page.keyboard.press("Control+z");
  await eventually(() => card(page).textContent()).toContain("150, 20, 0 mm");
  await page.keyboard.press("Escape");
  await page.keyboard.press("w");
  await page.keyboard.press("Delete");
  await eventually(() => spoken(page)).toBe("WP1 is removed.");
  expect(await savedScene(page)).toEqual(flat("Keys"));
  expect(await camera(page)).toEqual(pose);
});

test("a finger drags a tapped bundle or one that it rests on, and otherwise turns the view", async () => {
  const { page, pixelOf } = await start(flat("Touch"));
  const device = await page.context().newCDPSession(page);
  const touch = (type, [x, y] = []) =>
    device.send("Input.dispatchTouchEvent", { type, touchPoints: x === undefined ? [] : [{ x, y }] });
  const swipe = async (from, to, whileResting) => {
    await touch("touchStart", pixelOf(from));
    await whileResting?.();
    await touch("touchMove", pixelOf(to.map((value, axis) => (value + from[axis]) / 2)));
    await touch("touchMove", pixelOf(to));
    await touch("touchEnd");
  };
  const pose = await camera(page);
  await page.touchscreen.tap(...pixelOf([70, 20, 0]));
  await card(page).getByText("Bundle of 2 cables").waitFor();
  await swipe([70, 20, 0], [70, 60, 0]);
  await swipe([100, 190, 0], [100, 150, 0], () => card(page).getByText("Bundle of 1 cable").waitFor());
  const { waypoints } = await savedScene(page);
  expect(apart(waypoints[0].position, [70, 60, 0])).toBeLessThan(2);
  expect(apart(waypoints[1].position, [100, 150, 0])).toBeLessThan(2);
  expect(await camera(page)).toEqual(pose);

  await Promise.all([touch("touchStart", pixelOf([70, 60, 0])), touch("touchMove", pixelOf([20, 100, 0]))]);
  await touch("touchEnd");
  expect(await camera(page)).not.toEqual(pose);
  expect((await savedScene(page)).waypoints).toEqual(waypoints);
});

test("a locked bundle refuses a drag and offers to unlock", async () => {
  const { page, pixelOf } = await start(flat("Locked"));
  await page.mouse.click(...pixelOf([70, 20, 0]));
  await button(page, "Lock this bundle").click();
  await eventually(() => page.getByTestId("locks").textContent()).toContain("1 of 2 bundles");
  expect(await page.locator(".padlock").count()).toBe(1);
  await pull(page, pixelOf([70, 20, 0]), pixelOf([70, 80, 0]));
  await page.mouse.up();
  await card(page).getByText("This bundle is locked").waitFor();
  const { locks, waypoints } = await savedScene(page);
  expect([locks.map(({ cables }) => cables), waypoints]).toEqual([[["out", "back"]], undefined]);
  await button(page, "Unlock this bundle").click();
  expect(await savedScene(page)).toEqual(flat("Locked"));
});

test("a locked harness with a net and a waypoint outlasts an edit, a reload and a link", async () => {
  const ends = [{ connector: "A" }, { connector: "B", via: ["V"] }, { connector: "D", pin: "1" }];
  const waypoints = [{ id: "V", position: [83.3, 47.1, 0] }];
  const { page } = await start(flat("Net", { cables: [], nets: [{ id: "GND", ends }], waypoints }));
  await page.getByTestId("locks").locator("summary").click();
  await user.press(page, "Lock the whole harness");
  await page.getByTestId("changes").waitFor();
  await finished(page);
  const before = await length(page);

  await user.press(page, "Edit");
  await user.selectInOutliner(page, "post");
  await user.type(page, "Position y", 170);
  await user.routed(page);
  await user.press(page, "Route");
  await finished(page);
  expect(Math.abs((await length(page)) / before - 1)).toBeLessThan(0.01);

  const [name, link] = [
    await page.getByTestId("harness").getAttribute("data-name"),
    await user.shareLink(page),
  ];
  expect(link.length).toBeLessThan(4000);
  for (const arrive of [() => page.reload(), () => page.goto(link)]) {
    await arrive();
    await harnessShown(page);
    await eventually(() => page.getByTestId("harness").getAttribute("data-name")).toBe(name);
    await eventually(() => page.getByTestId("locks").textContent()).toMatch(/(\d) of \1 bundles/);
  }
});

test("each connector that is shut in is offered a grommet, as one step", async () => {
  const { page } = shared;
  const vertices = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((corner) =>
    [1, 2, 4].map((bit) => (corner & bit ? 33 : -33)),
  );
  const triangles = [
    0, 1, 3, 0, 3, 2, 4, 6, 7, 4, 7, 5, 0, 4, 5, 0, 5, 1, 2, 3, 7, 2, 7, 6, 0, 2, 6, 0, 6, 4, 1, 5, 7, 1, 7,
    3,
  ];
  const places = { A: [50, 50, 50], B: [190, 50, 50] };
  await chooseFile(page, "scene.json", {
    name: "Shut",
    grid: { min: [0, 0, 0], max: [240, 100, 100], size: [25, 11, 11] },
    objects: Object.values(places).map((position) => ({ shape: "mesh", position, vertices, triangles })),
    connectors: Object.entries({ ...places, out: [120, 50, 50] }).map(([id, position]) => ({ id, position })),
    cables: ["A", "B"].map((id) => ({ id: `to ${id}`, from: "out", to: id, diameter: 9 })),
  });
  for (const id of ["G1", "G2"]) {
    await user.press(page, "Add a grommet here");
    await eventually(() => spoken(page)).toContain(`Grommet ${id} is added`);
  }
  await finished(page);
  const { waypoints } = await savedScene(page);
  expect(waypoints.map(({ kind, bore }) => kind === "grommet" && bore > 9)).toEqual([true, true]);
  await undoButton(page).click();
  await button(page, "Add a grommet here").waitFor();
});

test("a method that can't model a decision says so with no alarm, and Auto is a click away", async () => {
  const { page, pixelOf } = await start(flat("Refused"));
  await page.getByLabel("Method", { exact: true }).selectOption("pso");
  await page.locator('.status[data-method="pso"]').waitFor();
  await page.getByLabel("No loops").check();
  await pull(page, pixelOf([70, 20, 0]), pixelOf([70, 60, 0]));
  await page.mouse.up();
  await page.getByTestId("method-refusal").getByText("waypoints").waitFor();
  expect(await page.getByRole("alert").count()).toBe(0);
  await user.press(page, "Use Auto");
  await page.locator('.status[data-method="auto"]').waitFor();
  expect(await savedScene(page)).toMatchObject({ rules: { loops: false }, waypoints: [{ id: "WP1" }] });
  await page.getByLabel("Method", { exact: true }).selectOption("pso");
  await page.getByText("The method stays Auto.").waitFor();
});

test("a frame with no way to the editor can't be steered", async () => {
  const { page, pixelOf } = await start(flat("Framed"));
  const link = await user.shareLink(page);
  await page.goto(link.replace("#", "?hide=header#"));
  await finished(page);
  await pull(page, pixelOf([70, 20, 0]), pixelOf([70, 80, 0]));
  await page.mouse.up();
  await page.keyboard.press("b");
  expect(await page.locator('.steer-card, .no-loops, [data-testid="locks"]').count()).toBe(0);
  expect(await undoButton(page).isDisabled()).toBe(true);
});
