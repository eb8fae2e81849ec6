/** The 3D view. It is told what to show, knows nothing of the page's state, and draws only after a change. */

import type { Candidate, Grid, Scene } from "loomwright";
import {
  Group,
  InstancedMesh,
  LinearSRGBColorSpace,
  LineSegments,
  Mesh,
  type Object3D,
  Vector2,
  WebGLRenderer,
} from "three";
import { OrbitCamera } from "./camera.js";
import { HarnessLayer } from "./harness/layer.js";
import { Shaper } from "./harness/shaper.js";
import { Labels } from "./labels.js";
import { magnificationFor } from "./magnification.js";
import { createMaterials } from "./materials.js";
import { type Theme, VIEW_COLORS } from "./palette.js";
import { CostLayer, type CostSlice } from "./scenery/cost-slice.js";
import { Scenery } from "./scenery/scenery.js";

export type Layers = Record<"cables" | "bundles" | "obstacles" | "names" | "cost" | "magnify", boolean>;

export interface ViewerEvents {
  onDrawn(frame: { candidate: number | undefined; magnification: number; drawCalls: number }): void;
  onError(error: Error): void;
}

function discard(root: Object3D | undefined): void {
  root?.removeFromParent().traverse((part) => {
    if (part instanceof Mesh || part instanceof LineSegments) part.geometry.dispose();
    if (part instanceof InstancedMesh) part.dispose();
  });
}

export class Viewer {
  readonly camera: OrbitCamera;
  readonly #renderer: WebGLRenderer;
  readonly #world = new Group();
  readonly #materials = createMaterials();
  readonly #labels = new Labels();
  readonly #cost = new CostLayer();
  readonly #screen = new Vector2(1, 1);
  readonly #shaper: Shaper;
  readonly #resizing = new ResizeObserver(() => this.#resize());
  #scenery?: Scenery;
  #harness?: { layer: HarnessLayer; candidate: number };
  #layers?: Layers;
  #picked?: number;
  #frame = 0;

  /** Throws where the browser has no WebGL. */
  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly events: ViewerEvents,
  ) {
    this.#renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.#renderer.outputColorSpace = LinearSRGBColorSpace;
    this.#renderer.debug.checkShaderErrors = import.meta.env.DEV;
    this.camera = new OrbitCamera(canvas, () => this.#redraw());
    this.#world.add(this.#cost);
    this.#shaper = new Shaper((shape, { candidate, wires }) => {
      if (wires !== this.#scenery?.wires) return;
      discard(this.#harness?.layer);
      this.#harness = { layer: new HarnessLayer(shape, this.#materials), candidate: candidate.id };
      this.#world.add(this.#harness.layer);
      this.#redraw();
    }, events.onError);
    canvas.after(this.#labels.element);
    canvas.addEventListener("webglcontextrestored", () => this.#redraw());
    this.#resizing.observe(canvas);
  }

  setHarness(setting: { scene: Scene; grid: Grid } | undefined, candidate: Candidate | undefined): void {
    if (setting && setting.scene !== this.#scenery?.scene) this.#setScene(setting.scene, setting.grid);
    if (this.#scenery && candidate)
      this.#shaper.request({ candidate, wires: this.#scenery.wires, cell: this.#scenery.cell });
  }

  setLayers(layers: Layers): void {
    this.#layers = layers;
    this.#redraw();
  }

  setCostSlice(slice: CostSlice | undefined): void {
    this.#cost.show(slice);
    this.#redraw();
  }

  setPickedCable(cable: number | undefined): void {
    this.#picked = cable;
    this.#redraw();
  }

  setTheme(theme: Theme): void {
    for (const name of ["backdrop", "ink", "housing"] as const) {
      this.#materials.uniforms[name].value.set(VIEW_COLORS[theme][name]);
    }
    this.#redraw();
  }

  fit(): void {
    if (this.#scenery) this.camera.fit(this.#scenery.bounds, this.#scenery.landmarks);
    this.#redraw();
  }

  /** The index of the cable within `reach` pixels of a point on the canvas. */
  cableAt(x: number, y: number, reach: number): number | undefined {
    if (!this.#layers?.cables) return undefined;
    const { value } = this.#materials.uniforms.magnification;
    return this.#harness?.layer.cableAt(new Vector2(x, y), reach, this.camera, this.#screen, value);
  }

  dispose(): void {
    cancelAnimationFrame(this.#frame);
    this.#resizing.disconnect();
    this.#shaper.dispose();
    this.#cost.dispose();
    this.#labels.element.remove();
    this.camera.controls.dispose();
    discard(this.#world);
    this.#renderer.dispose();
  }

  #setScene(scene: Scene, grid: Grid): void {
    discard(this.#scenery?.root);
    discard(this.#harness?.layer);
    this.#harness = this.#picked = undefined;
    const scenery = new Scenery(scene, grid, this.#materials);
    this.#scenery = scenery;
    this.#world.add(scenery.root);
    this.events.onDrawn({ candidate: undefined, magnification: 1, drawCalls: 0 });
    scenery.furnish().then(() => this.fit(), this.events.onError);
  }

  #resize(): void {
    this.#screen.set(this.canvas.clientWidth || 1, this.canvas.clientHeight || 1);
    this.#renderer.setDrawingBufferSize(this.#screen.x, this.#screen.y, Math.min(2, devicePixelRatio));
    this.camera.aspect = this.#screen.x / this.#screen.y;
    if (this.camera.untouched) this.fit();
    // Resizing clears the canvas, which would show as a flash if drawing waited for the next frame.
    this.#draw();
  }

  #redraw(): void {
    this.#frame ||= requestAnimationFrame(() => this.#draw());
  }

  #draw(): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    const [scenery, layers, harness] = [this.#scenery, this.#layers, this.#harness?.layer];
    // Drawn sooner, the view would jump when the obstacles came and it was fitted to them.
    if (!scenery?.furnished || !layers) return;
    this.camera.updateDepthRange();
    const { uniforms } = this.#materials;
    uniforms.pixelAtUnitDepth.value = this.camera.span / this.#screen.y;
    const pixel = uniforms.pixelAtUnitDepth.value * this.camera.distance;
    const magnification = layers.magnify ? magnificationFor(scenery.wires, pixel, this.#screen.length()) : 1;
    uniforms.magnification.value = magnification;
    uniforms.dimming.value = this.#picked === undefined ? 0 : 1;

    scenery.obstacles.visible = layers.obstacles;
    scenery.connectors.resize(magnification, pixel);
    if (harness) {
      harness.cables.visible = layers.cables;
      harness.sleeves.visible = harness.branchPoints.visible = layers.bundles;
      harness.resize(magnification, pixel);
      harness.pickOut(this.#picked);
    }
    this.#renderer.render(this.#world, this.camera);

    const cable = this.#picked === undefined ? undefined : scenery.scene.cables[this.#picked];
    const named = scenery.housings.filter(({ id }) =>
      cable ? id === cable.from || id === cable.to : layers.names,
    );
    this.#labels.layOut(named, this.camera, this.#screen);
    const drawCalls = this.#renderer.info.render.calls;
    this.events.onDrawn({ candidate: this.#harness?.candidate, magnification, drawCalls });
  }
}
