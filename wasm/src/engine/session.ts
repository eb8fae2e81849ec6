import type { SceneInput, Session, SessionOptions } from "../api.js";
import { inputError } from "../error.js";
import type { CostField } from "../result.js";
import type { Grid, Vec3 } from "../scene.js";
import { startRequest } from "./calls.js";
import type { CallListener, Connection } from "./connection.js";
import type { StartRequest } from "./protocol.js";
import { SnapshotReader } from "./reply.js";

export function openSession(
  connection: Connection,
  scene: SceneInput,
  options: SessionOptions = {},
): Session {
  const { signal, stopSignal, onProgress, onError, paused = false } = options;
  const reader = new SnapshotReader<Vec3>();
  const waiting: { resolve(field: CostField): void; reject(error: unknown): void }[] = [];
  let grid: Grid | undefined;
  let ending: { reason: unknown } | undefined;

  function end(reason: unknown = new DOMException("The session is closed.", "AbortError")): void {
    ending ??= { reason };
    call.end();
    stopSignal?.removeEventListener("abort", stop);
    for (const { reject } of waiting.splice(0)) reject(reason);
  }

  const listener: CallListener = {
    receive(response) {
      if (response.type === "snapshot") {
        const snapshot = reader.read(response.reply);
        grid = snapshot.grid;
        onProgress?.(snapshot);
        if (response.last) end();
        else call.send({ type: "seen" });
      } else if (response.type === "costField" && grid) {
        for (const { resolve } of waiting.splice(0)) resolve({ grid, costs: response.costs });
      }
    },
    fail(error) {
      const awaited = waiting.length > 0;
      end(error);
      if (signal?.aborted || (error instanceof DOMException && error.name === "AbortError")) return;
      // With nobody to tell, it surfaces as an unhandled rejection rather than not at all.
      if (onError) onError(error as Error);
      else if (!awaited) void Promise.reject(error);
    },
  };
  const request = (): StartRequest => ({ ...startRequest(scene, "scene", options), session: true, paused });
  const call = connection.call(request, listener, signal);
  const { stop } = call;
  if (stopSignal?.aborted) stop();
  stopSignal?.addEventListener("abort", stop);

  return {
    setWeight(bundleWeight) {
      if (typeof bundleWeight !== "number" || !(bundleWeight >= 0 && bundleWeight <= 1)) {
        throw inputError(`A bundle weight is a number from 0 to 1, not ${bundleWeight}.`);
      }
      call.send({ type: "focus", bundleWeight });
    },
    play: () => call.send({ type: "play" }),
    pause: () => call.send({ type: "pause" }),
    step: () => call.send({ type: "step" }),
    costField: () =>
      new Promise((resolve, reject) => {
        if (ending) reject(ending.reason);
        else if (waiting.push({ resolve, reject }) === 1) call.send({ type: "costField" });
      }),
    close: () => end(),
  };
}
