import { createEngine } from "loomwright";

/** @type {import("loomwright").Scene} */
const scene = {
  grid: { min: [0, 0, 0], max: [300, 160, 0], size: [31, 17, 1] },
  objects: [{ id: "post", shape: "sphere", position: [150, 80, 0], radius: 25 }],
  connectors: [
    { id: "ECU", position: [0, 80, 0] },
    { id: "Lamp", position: [300, 0, 0] },
    { id: "Horn", position: [300, 100, 0] },
    { id: "Fan", position: [260, 160, 0] },
  ],
  cables: ["Lamp", "Horn", "Fan"].map((to) => ({ id: `To ${to}`, from: "ECU", to })),
};

const [slider, drawing, output] = ["input", "g", "output"].map((name) => document.querySelector(name));
const starting = createEngine({ coreUrl: import.meta.env.CORE_FOLDER });

async function show() {
  try {
    const engine = await starting;
    const { weights, candidates } = await engine.route(scene, {
      weights: [slider.valueAsNumber],
      timeLimit: 1,
    });
    const { bundleWeight, lowerBound, upperBound, best } = weights[0];
    drawing.innerHTML = Object.values(candidates[best].routes)
      .map((route) => route.map(([x, y]) => `${x},${y}`).join(" "))
      .map((points, index) => `<polyline points="${points}" stroke="hsl(${120 * index} 70% 40% / 60%)" />`)
      .join("");
    output.value = `At weight ${bundleWeight} this costs ${upperBound.toFixed(1)}, and none costs under ${Math.floor(10 * lowerBound) / 10}.`;
  } catch (error) {
    output.value = error.message;
  }
}

slider.addEventListener("change", show);
show();
