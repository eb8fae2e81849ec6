/** The guide's files: a small machine's chassis as STEP, and its wire list as a German Excel saves it. */

/** Each by its least and its greatest corner, in mm. */
const BLOCKS = [
  [
    [0, 0, 0],
    [400, 260, 6],
  ],
  [
    [0, 260, 0],
    [400, 266, 130],
  ],
  [
    [196, 90, 6],
    [204, 260, 100],
  ],
  [
    [30, 150, 6],
    [140, 240, 70],
  ],
  [
    [280, 160, 6],
    [370, 240, 50],
  ],
  [
    [300, 30, 6],
    [360, 80, 36],
  ],
];

/** Where the walk puts each connector, in the order that the wire list names them, and the way that face looks. */
export const PLACES = {
  Supply: { at: [85, 150, 40], facing: [0, -1, 0] },
  Controller: { at: [325, 200, 50], facing: [0, 0, 1] },
  Motor: { at: [330, 55, 36], facing: [0, 0, 1] },
  Switch: { at: [50, 40, 6], facing: [0, 0, 1] },
};

export const WIRE_LIST = `Chassis wiring;;;;

Wire;From;To;mm²;Colour
24V;Supply;Controller;1,5;red
GND;Supply;Controller;1,5;black
M+;Controller;Motor;0,75;orange
M-;Controller;Motor;0,75;blue
=1+1;Switch;Controller;0,5;green
`;

/** A faceted solid for each block. */
export function chassisStep() {
  const entities = [];
  const add = (text) => `#${entities.push(text)}`;
  const triple = (kind, values) => add(`${kind}('',(${values.map((value) => value.toFixed(1))}))`);
  const unitVector = (axis, sign) => triple("DIRECTION", [0, 0, 0].with(axis, sign));
  const face = (block, axis, side) => {
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    const loop = [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ].map(([a, b]) => triple("CARTESIAN_POINT", block[side].with(u, block[a][u]).with(v, block[b][v])));
    if (side === 0) loop.reverse();
    const frame = add(
      `AXIS2_PLACEMENT_3D('',${loop[0]},${unitVector(axis, 2 * side - 1)},${unitVector(u, 1)})`,
    );
    const bound = add(`FACE_OUTER_BOUND('',${add(`POLY_LOOP('',(${loop}))`)},.T.)`);
    return add(`FACE_SURFACE('',(${bound}),${add(`PLANE('',${frame})`)},.T.)`);
  };
  const solids = BLOCKS.map((block) => {
    const faces = [0, 1, 2].flatMap((axis) => [face(block, axis, 0), face(block, axis, 1)]);
    return add(`FACETED_BREP('',${add(`CLOSED_SHELL('',(${faces}))`)})`);
  });

  const unit = add("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))");
  const space = add(
    `(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNIT_ASSIGNED_CONTEXT((${unit})) REPRESENTATION_CONTEXT('',''))`,
  );
  const application = add("APPLICATION_CONTEXT('automotive design')");
  const product = add(
    `PRODUCT('chassis','chassis','',(${add(`PRODUCT_CONTEXT('',${application},'mechanical')`)}))`,
  );
  const formation = add(`PRODUCT_DEFINITION_FORMATION('','',${product})`);
  const stage = add(`PRODUCT_DEFINITION_CONTEXT('part definition',${application},'design')`);
  const shape = add(
    `PRODUCT_DEFINITION_SHAPE('','',${add(`PRODUCT_DEFINITION('','',${formation},${stage})`)})`,
  );
  add(
    `SHAPE_DEFINITION_REPRESENTATION(${shape},${add(`FACETED_BREP_SHAPE_REPRESENTATION('',(${solids}),${space})`)})`,
  );
  return [
    "ISO-10303-21",
    "HEADER",
    "FILE_DESCRIPTION((''),'2;1')",
    "FILE_NAME('chassis.step','',(''),(''),'','','')",
    "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'))",
    "ENDSEC",
    "DATA",
    ...entities.map((entity, index) => `#${index + 1}=${entity}`),
    "ENDSEC",
    "END-ISO-10303-21;\n",
  ].join(";\n");
}
