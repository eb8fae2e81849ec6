/** Names of connectors and waypoints over the view. The busiest connectors get theirs first, and none covers another or lies under a bar. */

import { type PerspectiveCamera, type Vector2, Vector3 } from "three";
import type { Housing } from "./scenery/connectors.js";

const HEIGHT = 18;
const GAP = 13;
const WIDEST = 160;
const SCREEN_AREA_PER_LABEL = 26_000;

interface Rectangle {
  x: number;
  y: number;
  width: number;
  /** A name's, unless given. */
  height?: number;
}

const overlap = (a: Rectangle, b: Rectangle) =>
  a.y < b.y + (b.height ?? HEIGHT) + 3 &&
  b.y < a.y + (a.height ?? HEIGHT) + 3 &&
  a.x < b.x + b.width + 4 &&
  b.x < a.x + a.width + 4;

export class Labels {
  readonly element = Object.assign(document.createElement("div"), {
    className: "labels",
    ariaHidden: "true",
  });
  readonly #ruler = document.createElement("canvas").getContext("2d");

  #width(text: string): number {
    if (!this.#ruler) return WIDEST;
    this.#ruler.font = '550 11px "Inter Variable", system-ui, sans-serif';
    return Math.min(WIDEST, this.#ruler.measureText(text).width + 12);
  }

  #bars(zoom: number): Rectangle[] {
    const origin = this.element.getBoundingClientRect();
    const bars = this.element.closest(".stage")?.querySelectorAll(".form-bar, .layer-bar, .toolbar") ?? [];
    return [...bars].map((bar) => {
      const { x, y, width, height } = bar.getBoundingClientRect();
      return {
        x: (x - origin.x) / zoom,
        y: (y - origin.y) / zoom,
        width: width / zoom,
        height: height / zoom,
      };
    });
  }

  layOut(
    housings: Pick<Housing, "id" | "position" | "direction">[],
    camera: PerspectiveCamera,
    canvas: Vector2,
  ): void {
    // The presentation view enlarges the names, and their pixels with them.
    const zoom = this.element.currentCSSZoom ?? 1;
    const screen = canvas.clone().divideScalar(zoom);
    const most = Math.max(7, (screen.x * screen.y) / SCREEN_AREA_PER_LABEL);
    const onScreen = (point: Vector3) => {
      const { x, y, z } = point.clone().project(camera);
      const inView = Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) < 1;
      return { x: ((1 + x) * screen.x) / 2, y: ((1 - y) * screen.y) / 2, inView };
    };
    const anchors = housings
      .map((housing) => ({ housing, ...onScreen(housing.position) }))
      .filter(({ inView }) => inView)
      .slice(0, 8 * most);
    const taken = [...this.#bars(zoom), ...anchors.map(({ x, y }) => ({ x, y: y - HEIGHT / 2, width: 0 }))];
    const fits = ({ x, y, width }: Rectangle) =>
      x > 0 && x + width < screen.x && y > 0 && y + HEIGHT < screen.y;

    let count = 0;
    for (const {
      housing: { id, position, direction },
      x,
      y,
    } of anchors) {
      if (count >= most) break;
      const width = this.#width(id);
      const above = { x: x - width / 2, y: y - GAP - HEIGHT, width };
      const below = { ...above, y: y + GAP };
      const ahead =
        direction && new Vector3(...direction).setLength(0.01 * position.distanceTo(camera.position));
      // Keep off the side that the cables leave by.
      const place = [
        ...(ahead && onScreen(ahead.add(position)).y < y ? [below, above] : [above, below]),
        { x: x + GAP, y: y - HEIGHT / 2, width },
        { x: x - GAP - width, y: y - HEIGHT / 2, width },
      ].find((spot) => fits(spot) && !taken.some((other) => overlap(spot, other)));
      if (!place) continue;
      taken.push(place);
      const label = (this.element.children[count++] ??
        this.element.appendChild(document.createElement("span"))) as HTMLElement;
      if (label.textContent !== id) label.textContent = id;
      label.style.transform = `translate(${Math.round(place.x)}px, ${Math.round(place.y)}px)`;
    }
    while (this.element.children.length > count) this.element.lastElementChild?.remove();
  }
}
