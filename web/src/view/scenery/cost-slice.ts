/** One plane of the cost field, as a coloured sheet with holes where solids are. */

import type { CostField } from "loomwright";
import {
  BufferGeometry,
  Color,
  DataTexture,
  DoubleSide,
  Float32BufferAttribute,
  LinearFilter,
  Mesh,
  MeshBasicMaterial,
} from "three";
import type { Axis } from "../../scene/grid.js";
import { spacing, typicalCell } from "../../scene/grid.js";
import { COST_RAMP } from "../../scene/palette.js";

export interface CostSlice {
  field: CostField;
  range: [least: number, greatest: number];
  axis: Axis;
  /** Counts nodes along the axis. */
  index: number;
  /** Paints how far out of reach each place is, where the field has that. */
  ofReach?: boolean;
}

export function costRange({ costs }: CostField): CostSlice["range"] {
  let [least, greatest] = [Number.POSITIVE_INFINITY, 0];
  for (const cost of costs) {
    if (cost > 0 && cost < least) least = cost;
    if (cost > greatest) greatest = cost;
  }
  return [Math.min(least, greatest), greatest];
}

const SHADES = Array.from({ length: 256 }, (_, shade) => {
  const along = (shade / 256) * (COST_RAMP.length - 1);
  const stop = Math.floor(along);
  const { r, g, b } = new Color(COST_RAMP[stop]).lerp(new Color(COST_RAMP[stop + 1]), along - stop);
  return [255 * r, 255 * g, 255 * b];
});

function paint(
  { field, range: [least, greatest], axis, index, ofReach }: CostSlice,
  across: Axis,
  up: Axis,
): DataTexture {
  const { size } = field.grid;
  const strides = [1, size[0], size[0] * size[1]] as const;
  const texels = new Uint8Array(4 * size[across] * size[up]);
  const span = Math.log(greatest / least) || 1;
  for (let row = 0, texel = 0; row < size[up]; row++) {
    for (let column = 0; column < size[across]; column++, texel += 4) {
      const node = index * strides[axis] + column * strides[across] + row * strides[up];
      const cost = field.costs[node] ?? 0;
      const share = (ofReach ? field.reach?.[node] : undefined) ?? Math.log(cost / least) / span;
      texels.set(SHADES[cost > 0 ? Math.round(255 * share) : 0] ?? [], texel);
      texels[texel + 3] = cost > 0 ? 255 : 0;
    }
  }
  const texture = new DataTexture(texels, size[across], size[up]);
  texture.magFilter = texture.minFilter = LinearFilter;
  texture.needsUpdate = true;
  return texture;
}

export class CostLayer extends Mesh<BufferGeometry, MeshBasicMaterial> {
  constructor() {
    const look = {
      transparent: true,
      opacity: 0.72,
      depthWrite: false,
      side: DoubleSide,
      forceSinglePass: true,
    };
    // Pushed back in depth, so that it doesn't veil the cables that lie in its plane.
    super(
      new BufferGeometry(),
      new MeshBasicMaterial({ ...look, polygonOffset: true, polygonOffsetFactor: 12 }),
    );
    this.visible = false;
    this.renderOrder = 1;
  }

  show(slice: CostSlice | undefined): void {
    this.dispose();
    this.visible = slice !== undefined;
    if (!slice) return;
    const { grid } = slice.field;
    const [across, up] = [((slice.axis + 1) % 3) as Axis, ((slice.axis + 2) % 3) as Axis];
    const corners = [0, 0, 1, 0, 1, 1, 0, 1];
    const positions = [0, 2, 4, 6].flatMap((corner) => {
      const point = [...grid.min];
      point[slice.axis] = grid.min[slice.axis] + slice.index * spacing(grid, slice.axis);
      [across, up].forEach((axis, which) => {
        // A texel's middle is its node, so the sheet overhangs the grid by half a cell.
        const nodes = (corners[corner + which] ?? 0) * grid.size[axis] - 0.5;
        point[axis] = grid.min[axis] + nodes * (spacing(grid, axis) || typicalCell(grid));
      });
      return point;
    });
    this.geometry = new BufferGeometry()
      .setAttribute("position", new Float32BufferAttribute(positions, 3))
      .setAttribute("uv", new Float32BufferAttribute(corners, 2))
      .setIndex([0, 1, 2, 0, 2, 3]);
    this.material.map = paint(slice, across, up);
  }

  override dispose(): void {
    this.geometry.dispose();
    this.material.map?.dispose();
  }
}
