import type { Scene } from "../scene.js";

/** One connector, cable or object a line: easy to edit and to compare. */
export function sceneText(scene: Scene): string {
  const fields = Object.entries(scene).map(([name, value]) => {
    const lines = Array.isArray(value) ? value.map((item) => `    ${JSON.stringify(item)}`) : [];
    return `  ${JSON.stringify(name)}: ${lines.length > 0 ? `[\n${lines.join(",\n")}\n  ]` : JSON.stringify(value)}`;
  });
  return `{\n${fields.join(",\n")}\n}\n`;
}
