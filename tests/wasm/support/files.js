/** Small models and workbooks, written apart from the readers. */

import { strToU8, zipSync } from "fflate";
import { importFiles } from "../../../wasm/dist/formats/index.js";

export const file = (name, content) => ({
  name,
  bytes: ArrayBuffer.isView(content)
    ? content
    : Buffer.from(typeof content === "string" ? content : JSON.stringify(content)),
});

/** Imports `{ name: content }`, and joins the warnings. */
export async function read(files, options) {
  const imported = await importFiles(
    Object.entries(files).map(([name, content]) => file(name, content)),
    options,
  );
  return {
    ...imported,
    ...imported.scene,
    warned: imported.warnings.map(({ message }) => message).join("\n"),
  };
}

export const refusal = (files, options) =>
  read(files, options).then(
    () => "imported",
    ({ kind, message }) => (kind === "input" ? message : "a defect"),
  );

export const zip = (parts) =>
  zipSync(
    Object.fromEntries(
      Object.entries(parts).map(([name, part]) => [name, typeof part === "string" ? strToU8(part) : part]),
    ),
  );

/** A tetrahedron from the origin to 10, 20 and 30. */
export const CORNERS = [
  [0, 0, 0],
  [10, 0, 0],
  [0, 20, 0],
  [0, 0, 30],
];
export const FACES = [
  [0, 2, 1],
  [0, 1, 3],
  [0, 3, 2],
  [1, 2, 3],
];

export function binaryStl(header = "solid but binary", scale = 1) {
  const bytes = Buffer.alloc(84 + 50 * FACES.length);
  bytes.write(header.padEnd(80));
  bytes.writeUInt32LE(FACES.length, 80);
  for (const [at, face] of FACES.entries())
    for (const [slot, value] of face.flatMap((corner) => CORNERS[corner]).entries())
      bytes.writeFloatLE(value * scale, 84 + 50 * at + 12 + 4 * slot);
  return bytes;
}

export const textStl = () =>
  `solid part\n${FACES.map(
    (face) =>
      `facet normal 0 0 0\nouter loop\n${face.map((corner) => `vertex ${CORNERS[corner].join(" ")}\n`).join("")}endloop\nendfacet\n`,
  ).join("")}endsolid part\n`;

export const relationships = (...targets) =>
  `<Relationships>${targets.map(([type, target], at) => `<Relationship Id="r${at}" Type="http://x/${type}" Target="${target}"/>`).join("")}</Relationships>`;

/** A cell is text, a number, or its own XML in an array. Style 1 is a time, 2 a date and 3 three digits. */
export function workbook(sheets, afterRows = "") {
  const strings = [];
  const cell = (value, place) => {
    if (value === null) return "";
    if (Array.isArray(value)) return `<c r="${place}" ${value[0]}</c>`;
    if (typeof value === "number") return `<c r="${place}"><v>${value}</v></c>`;
    return `<c r="${place}" t="s"><v>${strings.push(value) - 1}</v></c>`;
  };
  const row = (cells, at) =>
    `<row r="${at + 1}">${cells.map((value, column) => cell(value, "ABCDEFGH"[column] + (at + 1))).join("")}</row>`;
  const parts = Object.values(sheets).map((rows, at) => [
    `xl/worksheets/s${at}.xml`,
    `<worksheet><sheetData>${rows.map(row).join("")}</sheetData>${afterRows}</worksheet>`,
  ]);
  const names = Object.keys(sheets).map((name, at) => `<sheet name="${name}" r:id="r${at}"/>`);
  return zip({
    ...Object.fromEntries(parts),
    "_rels/.rels": relationships(["officeDocument", "xl/workbook.xml"]),
    "xl/workbook.xml": `<workbook><sheets>${names.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships(
      ...parts.map(([path]) => ["worksheet", `/${path}`]),
      ["sharedStrings", "sharedStrings.xml"],
      ["styles", "styles.xml"],
    ),
    "xl/sharedStrings.xml": `<sst>${strings.map((text) => `<si><r><t>${text}</t></r><rPh><t>guide</t></rPh></si>`).join("")}</sst>`,
    "xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts>
      <cellXfs>${[0, 20, 16, 164].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`,
  });
}

/** The least and the greatest corner of an object, in the scene. */
export const boundsOf = ({ position, vertices }) =>
  [Math.min, Math.max].map((pick) =>
    position.map(
      (centre, axis) =>
        Number((centre + pick(...vertices.filter((_, at) => at % 3 === axis))).toFixed(2)) + 0,
    ),
  );
