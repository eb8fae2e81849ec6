export type * from "./api.js";
export type { ErrorKind } from "./core-module.js";
export { createEngine, route } from "./engine/create.js";
export { LoomwrightError } from "./error.js";
export { type Estimate, estimateAt } from "./estimate.js";
export { LIMITS } from "./limits.js";
export * from "./options.js";
export type * from "./result.js";
export type * from "./scene.js";
