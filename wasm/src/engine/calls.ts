/** The calls that have one answer. */

import type { MpsOptions, RouteOptions, SceneInput, SessionOptions } from "../api.js";
import type { Detail, DetailOptions } from "../detail.js";
import { inputError } from "../error.js";
import { checkFileSize } from "../limits.js";
import { type Candidate, type Result, resultOf, type SceneReport } from "../result.js";
import type { Connection } from "./connection.js";
import { isFile, toJson } from "./input.js";
import type { CallRequest, StartRequest } from "./protocol.js";
import { SnapshotReader, valueOfReply } from "./reply.js";

export function checked(input: SceneInput): SceneInput {
  if (isFile(input)) checkFileSize(input.length);
  return input;
}

/** JSON would make them `null`, which counts as absent. As text, they are refused by name. */
export function spellOutNonFinite(_key: string, value: unknown): unknown {
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}

export function startRequest<Point>(
  input: SceneInput,
  format: StartRequest["format"],
  options: RouteOptions<Point> & Pick<SessionOptions, "paused" | "onError">,
): StartRequest {
  const {
    signal,
    stopSignal,
    startedAt = Date.now(),
    onProgress,
    onError,
    paused,
    ...solverOptions
  } = options;
  if (solverOptions.timeLimit === Number.POSITIVE_INFINITY) solverOptions.timeLimit = undefined;
  return {
    type: "start",
    input: checked(input),
    format,
    options: toJson(solverOptions, "The options", spellOutNonFinite),
    startedAt,
    session: false,
    paused: false,
    listening: onProgress !== undefined,
    stoppable: stopSignal !== undefined,
  };
}

export function inspect(
  connection: Connection,
  input: SceneInput,
  echo: boolean,
): Promise<{ report: SceneReport; sceneText: string | undefined }> {
  return new Promise((resolve, fail) => {
    const request = (): CallRequest => ({ type: "inspect", input: checked(input), echo });
    const call = connection.call(request, {
      fail,
      receive(response) {
        if (response.type !== "report") return;
        resolve({ report: valueOfReply(response.reply), sceneText: response.sceneText });
        call.end();
      },
    });
  });
}

export function detail(
  connection: Connection,
  input: SceneInput,
  candidate: Pick<Candidate, "routes">,
  { equilibrium = true, signal }: DetailOptions = {},
): Promise<Detail> {
  const request = (): CallRequest => {
    const routes: unknown = candidate?.routes;
    if (typeof routes !== "object" || routes === null || Array.isArray(routes)) {
      throw inputError("A candidate needs `routes`: the points of each cable, by its id.", "routes");
    }
    if (typeof equilibrium !== "boolean") throw inputError("equilibrium is true or false.", "equilibrium");
    return { type: "detail", input: checked(input), routes: toJson(routes, "The routes"), equilibrium };
  };
  return new Promise((resolve, fail) => {
    const call = connection.call(
      request,
      {
        fail,
        receive(response) {
          if (response.type !== "detail") return;
          resolve(valueOfReply(response.reply));
          call.end();
        },
      },
      signal,
    );
  });
}

export function mps(connection: Connection, input: SceneInput, options: MpsOptions): Promise<Uint8Array> {
  const request = (): CallRequest => {
    const { bundleWeight, steiner } = options ?? {};
    if (typeof bundleWeight !== "number" || !(bundleWeight >= 0 && bundleWeight <= 1)) {
      throw inputError(`A bundle weight is a number from 0 to 1, not ${bundleWeight}.`, "bundleWeight");
    }
    return { type: "mps", input: checked(input), format: steiner ? "steiner" : "scene", bundleWeight };
  };
  return new Promise((resolve, fail) => {
    const call = connection.call(request, {
      fail,
      receive(response) {
        if (response.type !== "mps") return;
        resolve(response.file);
        call.end();
      },
    });
  });
}

export function solve<Point>(
  connection: Connection,
  input: SceneInput,
  format: StartRequest["format"],
  options: RouteOptions<Point> = {},
): Promise<Result<Point>> {
  const { signal, stopSignal, onProgress } = options;
  const reader = new SnapshotReader<Point>();
  let stop = (): void => {};
  return new Promise<Result<Point>>((resolve, fail) => {
    const call = connection.call(
      () => startRequest(input, format, options),
      {
        fail,
        receive(response) {
          if (response.type !== "snapshot") return;
          const snapshot = reader.read(response.reply);
          onProgress?.(snapshot);
          if (!response.last) return call.send({ type: "seen" });
          resolve(resultOf(snapshot));
          call.end();
        },
      },
      signal,
    );
    stop = call.stop;
    if (stopSignal?.aborted) stop();
    stopSignal?.addEventListener("abort", stop);
  }).finally(() => stopSignal?.removeEventListener("abort", stop));
}
