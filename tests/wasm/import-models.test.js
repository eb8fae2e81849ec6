import { readFileSync } from "node:fs";
import { join } from "node:path";
import draco3d from "draco3d";
import { MeshoptEncoder } from "meshoptimizer";
import { describe, expect, test } from "vitest";
import {
  binaryStl,
  boundsOf,
  CORNERS,
  FACES,
  read,
  refusal,
  relationships,
  textStl,
  zip,
} from "./support/files.js";
import { ROOT } from "./support/processes.js";

const OBJ = `${CORNERS.map((corner) => `v ${corner.join(" ")}\n`).join("")}f 1/1 3/1 2/1\nf 1//1 2//1 \\\n4//1\no rest\nf -4 -1 -2\nf 2 3 4 # last\n`;

test.each([
  ["part.stl", binaryStl()],
  ["misnamed.txt", textStl()],
  ["part.STL", Buffer.from(`\ufeff${textStl().toUpperCase()}`, "utf16le")],
  ["part.obj", OBJ],
])("%s becomes one welded, clippable mesh", async (name, content) => {
  const { objects, models, clearance } = await read({ [name]: content });
  expect(objects).toHaveLength(1);
  expect(objects[0]).toMatchObject({
    shape: "mesh",
    clippable: true,
    vertices: { length: 12 },
    triangles: { length: 12 },
  });
  expect(boundsOf(objects[0])).toEqual([
    [0, 0, 0],
    [10, 20, 30],
  ]);
  expect(models[0]).toMatchObject({
    units: "mm",
    unitsOrigin: "guessed",
    up: "z",
    size: [10, 20, 30],
    triangles: 4,
  });
  expect(clearance).toBeGreaterThan(0);
});

test("the unit and the up axis are guessed, stated or given", async () => {
  const model = async (bytes, options) => (await read({ "a.stl": bytes }, options)).models[0];
  expect(await model(binaryStl("", 0.01))).toMatchObject({ units: "m", size: [100, 200, 300] });
  expect(await model(binaryStl("UNITS=in"))).toMatchObject({ unitsOrigin: "stated", size: [254, 508, 762] });
  const base = { units: "cm", connectors: [], cables: [] };
  const { objects, models } = await read(
    { "a.stl": binaryStl(), "b.stl": binaryStl("UNITS=mm") },
    { units: "m", up: "y", base },
  );
  expect(boundsOf(objects[0])).toEqual([
    [0, -3000, 0],
    [1000, 0, 2000],
  ]);
  expect(models.map(({ units, unitsOrigin }) => [units, unitsOrigin])).toEqual([
    ["m", "given"],
    ["mm", "stated"],
  ]);
  expect((await read({ "a.obj": OBJ }, { parts: true })).models[0].objects).toEqual(["a", "rest"]);
});

test("a concave face keeps its notch, whichever corner it starts at", async () => {
  const outline = [
    [0, 0],
    [30, 0],
    [30, 30],
    [20, 30],
    [20, 10],
    [10, 10],
    [10, 30],
    [0, 30],
  ];
  for (const start of outline.keys()) {
    const face = outline.map((_, at) => ((start + at) % 8) + 1).join(" ");
    const { vertices, triangles } = (
      await read({ "u.obj": `${outline.map(([x, y]) => `v ${x} ${y} 0\n`).join("")}f ${face}` })
    ).objects[0];
    let area = 0;
    for (let at = 0; at < triangles.length; at += 3) {
      const [a, b, c] = triangles.slice(at, at + 3).map((index) => vertices.slice(3 * index));
      area += Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
    }
    expect(area).toBe(700);
  }
});

describe("glTF", () => {
  const positions = Buffer.from(new Float32Array(CORNERS.flat()).buffer);
  const indices = Buffer.from(new Uint16Array(FACES.flat()).buffer);
  const bin = Buffer.concat([positions, indices]);
  const gltf = (changes) => ({
    asset: { version: "2.0" },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, indices: 1 }] }],
    accessors: [
      { bufferView: 0, componentType: 5126, count: 4, type: "VEC3" },
      { bufferView: 1, componentType: 5123, count: 12, type: "SCALAR" },
    ],
    bufferViews: [
      { buffer: 0, byteLength: 48 },
      { buffer: 0, byteOffset: 48, byteLength: 24 },
    ],
    buffers: [{ uri: "shape/my%20part.bin" }],
    images: [{ uri: "lost.png" }],
    ...changes,
  });
  const base = { units: "m", connectors: [], cables: [] };
  const bounds = async (changes, bytes = bin) =>
    boundsOf((await read({ "a.gltf": gltf(changes), "my part.bin": bytes }, { base })).objects[0]);
  const UPRIGHT = [
    [0, -30, 0],
    [10, 0, 20],
  ];

  test("it is in metres with y up, and needs its buffer but no texture", async () => {
    expect(await bounds()).toEqual(UPRIGHT);
    expect(
      await bounds({ buffers: [{ uri: `data:application/octet-stream;base64,${bin.toString("base64")}` }] }),
    ).toEqual(UPRIGHT);
    expect(await refusal({ "a.gltf": gltf() })).toMatch(/"shape\/my part.bin". Import that file together/);
  });

  test("nodes move, turn, scale and repeat their meshes", async () => {
    const turned = {
      mesh: 0,
      translation: [1, 0, 0],
      rotation: [0, 0, Math.SQRT1_2, Math.SQRT1_2],
      scale: [2, 1, 1],
    };
    const parent = { matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 100, 0, 1], children: [1] };
    expect(await bounds({ nodes: [parent, turned] })).toEqual([
      [-19, -30, 100],
      [1, 0, 120],
    ]);
    const extensions = { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: 0 } } };
    expect(await bounds({ nodes: [{ mesh: 0, extensions }] })).toEqual([
      [0, -60, 0],
      [20, 0, 40],
    ]);
  });

  test("meshopt", async () => {
    await MeshoptEncoder.ready;
    const packed = MeshoptEncoder.encodeGltfBuffer(new Uint8Array(positions), 4, 12, "ATTRIBUTES");
    const EXT_meshopt_compression = {
      buffer: 0,
      byteOffset: 24,
      byteLength: packed.length,
      byteStride: 12,
      count: 4,
      mode: "ATTRIBUTES",
    };
    const bufferViews = [
      { buffer: 1, byteLength: 48, extensions: { EXT_meshopt_compression } },
      { buffer: 0, byteLength: 24 },
    ];
    expect(await bounds({ bufferViews }, Buffer.concat([indices, packed]))).toEqual(UPRIGHT);
  });

  test("Draco", async () => {
    const draco = await draco3d.createEncoderModule({});
    const [builder, mesh, out] = [new draco.MeshBuilder(), new draco.Mesh(), new draco.DracoInt8Array()];
    builder.AddFacesToMesh(mesh, 4, new Uint32Array(FACES.flat()));
    const POSITION = builder.AddFloatAttributeToMesh(
      mesh,
      draco.POSITION,
      4,
      3,
      new Float32Array(CORNERS.flat()),
    );
    const length = new draco.Encoder().EncodeMeshToDracoBuffer(mesh, out);
    const packed = Uint8Array.from({ length }, (_, at) => out.GetValue(at));
    const extensions = { KHR_draco_mesh_compression: { bufferView: 0, attributes: { POSITION } } };
    const changes = {
      meshes: [{ primitives: [{ attributes: { POSITION: 0 }, extensions }] }],
      bufferViews: [{ buffer: 0, byteLength: length }],
    };
    expect(await bounds(changes, packed)).toEqual(UPRIGHT);
    await expect(bounds(changes, packed.with(0, 0))).rejects.toThrow(/Draco mesh is damaged/);
  });

  test.each([
    [{ nodes: [{ children: [0] }] }, /hold themselves/],
    [{ nodes: [{ mesh: 7 }] }, /mesh 7/],
    [{ accessors: [{ componentType: 5126, count: 1e9, type: "VEC3" }] }, /limit of 512 MB/],
    [{ meshes: [{ primitives: 5 }] }, /damaged/],
    [{ asset: { version: "1.0" } }, /glTF 2.0/],
  ])("%j is refused", async (changes, message) => {
    expect(await refusal({ "a.gltf": gltf(changes), "my part.bin": bin })).toMatch(message);
  });
});

describe("3MF", () => {
  const mesh = `<mesh><vertices><!-- <vertex x="999" y="0" z="0"/> -->${CORNERS.map(([x, y, z]) => `<vertex z="${z}" x='${x}' y="${y}"/>`).join("")}</vertices>
    <triangles>${FACES.map(([a, b, c]) => `<triangle v1="${a}" v2="${b}" v3="${c}" p1="9"></triangle>`).join("")}</triangles></mesh>`;
  const model = (objects, build = "") =>
    `<model unit="centimeter"><resources>${objects}</resources><build>${build}</build></model>`;
  const pack = (root) =>
    zip({
      "3D/Objects/Part.model": model(`<object id="1">${mesh}</object>`),
      "3D/main.model": root,
      "_rels/.rels": relationships(["3dmodel", "/3D/main.model"]),
    });
  const holder = (id, components) => `<object id="${id}"><components>${components}</components></object>`;

  test("components in a second file are placed, in the stated unit", async () => {
    const component =
      '<component p:path="/3D/Objects/Part.model" objectid="1" transform="0 1 0 -1 0 0 0 0 1 5 0 0"/>';
    const { objects } = await read({
      "a.3mf": pack(model(holder(1, component), '<item objectid="1" transform="2 0 0 0 1 0 0 0 1 0 0 1"/>')),
    });
    expect(boundsOf(objects[0])).toEqual([
      [-300, 0, 10],
      [100, 100, 310],
    ]);
  });

  test("components can't multiply past the limit", async () => {
    const levels = Array.from({ length: 30 }, (_, at) =>
      holder(at, `<component objectid="${at + 1}"/>`.repeat(2)),
    );
    expect(
      await refusal({ "a.3mf": pack(model(levels.join("") + holder(30, ""), '<item objectid="0"/>')) }),
    ).toMatch(/limit of 200000/);
  });

  test.each([
    [100, /more than it states/],
    [2 ** 31, /past the limit of 256 MB/],
  ])("an archive that states %i bytes doesn't unpack", async (size, message) => {
    const bytes = Buffer.from(zip({ "a.model": new Uint8Array(1e6) }));
    bytes.writeUInt32LE(size, bytes.indexOf("PK\x01\x02") + 24);
    expect(await refusal({ "a.3mf": bytes })).toMatch(message);
  });
});

test("STEP is converted from the unit that it states", async () => {
  // A cube of one metre, from the decoder's own package.
  const text = readFileSync(
    join(ROOT, "node_modules/occt-import-js/test/testfiles/cube-units/cube-in.step"),
    "utf8",
  );
  const { models } = await read({ "cube.stp": text });
  expect(models[0]).toMatchObject({
    format: "STEP",
    units: "in",
    unitsOrigin: "stated",
    size: [1000, 1000, 1000],
    triangles: 12,
  });
  expect(await refusal({ "cube.stp": text.slice(0, 3000) })).toMatch(/cut short/);
});

test.each([
  ["a.stl", binaryStl().subarray(0, 200), /states 4 triangles but holds 2/],
  ["a.stl", binaryStl("", Number.NaN), /not a finite number/],
  ["a.stl", textStl().slice(0, 200), /cut short/],
  ["a.stl", "solid a\nendsolid a", /no triangles/],
  ["a.stl", "version https://git-lfs.github.com/spec/v1\n", /Git LFS pointer/],
  ["a.obj", "v 0 0 0\nf 1 2 3", /line 2: there is no vertex "2"/],
  ["a.glb", "glTF\x02", /cut short/],
  ["a.3mf", zip({ "a.model": "<model/>" }).subarray(0, 60), /damaged or cut short/],
  ["a.fbx", "Kaydara", /Export it as STEP/],
  ["a.bin", "1234", /Import it with the model/],
])("bad model %#, %s: refused with the cause", async (name, content, message) => {
  expect(await refusal({ [name]: content })).toMatch(message);
});

test("a stray byte in a model's names doesn't cost the model", async () => {
  const bytes = Buffer.concat([
    Buffer.from(`${textStl().replace("part", "Türblätter").trimEnd()} `),
    Buffer.of(0xff),
  ]);
  expect((await read({ "a.stl": bytes })).models[0].size).toEqual([10, 20, 30]);
});
