/** Connector housings, each sized to the bundle that leaves it and facing the way that it leaves. */

import type { Scene, Vec3 } from "loomwright";
import { bundleDiameter, cableDiameter } from "loomwright";
import { InstancedMesh, Matrix4, Vector3 } from "three";
import { RoundedBoxGeometry } from "three/addons/geometries/RoundedBoxGeometry.js";
import { connectorsOf, wiresAndNets } from "../../scene/wiring.js";
import { perpendicularTo } from "../harness/spine.js";
import type { Materials } from "../look/materials.js";

export interface Housing {
  id: string;
  position: Vector3;
  direction: Vec3 | undefined;
  cables: number;
  diameter: number;
}

/** The placed connectors, those with the most cables first. */
export function housingsOf(scene: Scene): Housing[] {
  const diameters = new Map(scene.connectors.map(({ id }) => [id, [] as number[]]));
  for (const wire of wiresAndNets(scene))
    for (const end of connectorsOf(wire)) diameters.get(end)?.push(cableDiameter(scene, wire));
  return scene.connectors
    .flatMap(({ id, position, direction }) => {
      const own = diameters.get(id) ?? [];
      if (!position) return [];
      return {
        id,
        position: new Vector3(...position),
        direction,
        cables: own.length,
        diameter: bundleDiameter(own),
      };
    })
    .sort((a, b) => b.cables - a.cables);
}

export class ConnectorLayer extends InstancedMesh {
  constructor(
    private readonly housings: Housing[],
    materials: Materials,
  ) {
    super(new RoundedBoxGeometry(1, 1, 1, 1, 0.16), materials.connector, housings.length);
    this.frustumCulled = false;
  }

  resize(magnification: number, pixel: number): void {
    const matrix = new Matrix4();
    const margin = (this.housings.length > 60 ? 3 : 5) * pixel;
    this.housings.forEach(({ position, direction, diameter }, index) => {
      const height = diameter * magnification + margin;
      const ahead = new Vector3(...(direction ?? [1, 0, 0])).normalize();
      const side = perpendicularTo(ahead);
      const size = new Vector3(direction ? 1.2 : 1, direction ? 1.25 : 1, 1).multiplyScalar(height);
      matrix.makeBasis(ahead, side, ahead.clone().cross(side)).scale(size);
      this.setMatrixAt(
        index,
        matrix.setPosition(position.clone().addScaledVector(ahead, direction ? -0.15 * height : 0)),
      );
    });
    this.instanceMatrix.needsUpdate = true;
  }
}
