/** A project is what is saved, shared, undone and exported: a scene, its settings and the harness in hand. */

import type { Method, Scene } from "loomwright";
import { following, type Hand } from "./hand.js";
import type { ParameterValues } from "./parameters.js";

export interface Settings {
  weight: number;
  method: Method;
  /** Those that the user has set, for each method. */
  parameters: Partial<Record<Method, ParameterValues>>;
  /** Added to each wire when it is cut. It is in millimetres, so that it carries over between scenes. */
  allowance: { millimetres: number; percent: number };
}

export interface Project {
  scene: Scene;
  settings: Settings;
  hand?: Hand;
}

export const DEFAULT_SETTINGS: Settings = {
  weight: 0.5,
  method: "auto",
  parameters: {},
  allowance: { millimetres: 0, percent: 0 },
};

export function withScene(project: Project, scene: Scene): Project {
  if (scene === project.scene) return project;
  return { ...project, scene, hand: project.hand && following(project.hand, project.scene, scene) };
}

export function withSettings(project: Project, changes: Partial<Settings>): Project {
  const settings = { ...project.settings, ...changes };
  return JSON.stringify(settings) === JSON.stringify(project.settings) ? project : { ...project, settings };
}
