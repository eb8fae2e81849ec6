import { type HarnessShape, type ShapeRequest, shapeHarness } from "./shape.js";

/** Up to this many route points take a few milliseconds, and so are ready for the next frame. */
const POINTS_SHAPED_AT_ONCE = 1500;

/** Only about one in four of a finished bundle's points is drawn. */
function pointsOf({ network, finish }: ShapeRequest): number {
  const { bundles } = finish?.detail ?? network;
  return (
    bundles.reduce((sum, { points, cables }) => sum + points.length * cables.length, 0) / (finish ? 4 : 1)
  );
}

/** Shapes small harnesses at once and large ones in a worker, skipping those that a newer one overtakes. */
export class Shaper {
  #worker?: Worker;
  #running?: ShapeRequest;
  #wanted?: ShapeRequest;
  #isRunningStale = false;

  constructor(
    private readonly onShape: (shape: HarnessShape, request: ShapeRequest) => void,
    private readonly onError: (error: Error) => void,
  ) {}

  request(request: ShapeRequest): void {
    if (pointsOf(request) > POINTS_SHAPED_AT_ONCE) {
      this.#wanted = request;
      this.#startWanted();
    } else {
      this.cancel();
      this.onShape(shapeHarness(request), request);
    }
  }

  /** No shape comes of what was asked so far. */
  cancel(): void {
    this.#wanted = undefined;
    this.#isRunningStale = true;
  }

  dispose(): void {
    this.#worker?.terminate();
  }

  #startWanted(): void {
    if (this.#running || !this.#wanted) return;
    const request = this.#wanted;
    this.#running = request;
    this.#isRunningStale = false;
    this.#worker ??= new Worker(new URL("./shape.worker.ts", import.meta.url), { type: "module" });
    this.#worker.onmessage = ({ data }: MessageEvent<HarnessShape>) => {
      this.#running = undefined;
      // An overtaken harness is still newer than the one on screen.
      if (!this.#isRunningStale) this.onShape(data, request);
      if (this.#wanted !== request) this.#startWanted();
    };
    this.#worker.onerror = (event) => {
      this.#worker?.terminate();
      this.#worker = this.#running = undefined;
      this.onError(
        new Error(`The harness could not be drawn: ${event.message ?? "its worker did not load"}`),
      );
    };
    this.#worker.postMessage(request);
  }
}
