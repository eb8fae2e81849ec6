/** A sketch on the page: its nodes, walls and connectors, with a figure's own marks among them. */

import type { ComponentChildren } from "preact";
import { Icon } from "../../widgets/icon.js";
import {
  type Block,
  covers,
  isInside,
  isSame,
  openPoints,
  type Point,
  type Sketch,
} from "../model/sketch.js";
import { cableColor, FrameContext, frameOf, placeAt, pointOf } from "./frame.js";
import { Handle } from "./handle.js";

interface BoardProps {
  sketch: Sketch;
  /** What the picture shows. */
  label: string;
  /** Lets the reader move the connectors. */
  onChange?(sketch: Sketch): void;
  /** And the walls, the tray and the heater too. */
  movesThings?: boolean;
  onTap?(at: Point): void;
  /** SVG in cells: behind the walls, and in front of them. */
  ground?: ComponentChildren;
  children?: ComponentChildren;
  /** HTML over it, such as handles. */
  overlay?: ComponentChildren;
}

function Rectangle({ block: [x, y, columns, rows], kind }: { block: Block; kind: string }) {
  return <rect class={kind} x={x - 0.5} y={y - 0.5} width={columns} height={rows} rx="0.16" />;
}

/** A connector with one cable has that cable's colour. */
function connectorColor({ cables }: Sketch, id: string): string | undefined {
  const own = cables.flatMap((ends, index) => (ends.includes(id) ? [index] : []));
  return own.length === 1 ? cableColor(own[0] as number) : undefined;
}

function Things({ sketch, onChange }: { sketch: Sketch; onChange(sketch: Sketch): void }) {
  const { walls = [], tray, heater, connectors } = sketch;
  const everywhere = () => openPoints({ ...sketch, walls: [] });
  const blockHandle = (
    name: string,
    block: Block,
    isSolid: boolean,
    put: (block: Block) => Partial<Sketch>,
  ) => {
    const [x, y, columns, rows] = block;
    const fits = (to: Point) =>
      isInside(sketch, [to[0] + columns - 1, to[1] + rows - 1]) &&
      !(isSolid && Object.values(connectors).some((point) => covers([...to, columns, rows], point)));
    return (
      <Handle
        key={name}
        name={name}
        kind="thing"
        at={[x, y]}
        offset={[(columns - 1) / 2, (rows - 1) / 2]}
        places={() => everywhere().filter(fits)}
        onMove={(to) => onChange({ ...sketch, ...put([...to, columns, rows]) })}
      >
        <Icon name="move" />
      </Handle>
    );
  };
  return (
    <>
      {walls.map((wall, index) =>
        blockHandle(walls.length > 1 ? `Wall ${index + 1}` : "Wall", wall, true, (moved) => ({
          walls: walls.with(index, moved),
        })),
      )}
      {tray && blockHandle("Tray", tray, false, (moved) => ({ tray: moved }))}
      {heater && (
        <Handle
          name="Heater"
          kind="thing"
          color="--heat"
          at={heater}
          places={everywhere}
          onMove={(to) => onChange({ ...sketch, heater: to })}
        >
          <Icon name="move" />
        </Handle>
      )}
    </>
  );
}

export function Board({
  sketch,
  label,
  onChange,
  movesThings,
  onTap,
  ground,
  children,
  overlay,
}: BoardProps) {
  const frame = frameOf(sketch);
  const { walls = [], tray, connectors } = sketch;
  const nodes = openPoints(sketch);
  const freePlaces = () =>
    nodes.filter((node) => !Object.values(connectors).some((point) => isSame(point, node)));
  return (
    <FrameContext.Provider value={frame}>
      <div class="board" style={{ "--gauge": frame.gauge, "--aspect": frame.view[2] / frame.view[3] }}>
        {/* biome-ignore lint/a11y/useKeyWithClickEvents: each figure has keys of its own for what a tap does. */}
        <svg
          viewBox={frame.view.join(" ")}
          role="img"
          aria-label={label}
          onClick={onTap && ((event) => onTap(pointOf(frame, event)))}
        >
          {ground}
          <path class="nodes" d={nodes.map((node) => `M${node}h0`).join("")} />
          {tray && <Rectangle block={tray} kind="tray" />}
          {walls.map((wall) => (
            <Rectangle key={`${wall}`} block={wall} kind="wall" />
          ))}
          {children}
        </svg>
        {onChange && movesThings && <Things {...{ sketch, onChange }} />}
        {Object.entries(connectors).map(([id, at]) => {
          const color = connectorColor(sketch, id);
          return onChange ? (
            <Handle
              key={id}
              name={`Connector ${id}`}
              kind="connector"
              {...{ at, color }}
              places={freePlaces}
              onMove={(to) => onChange({ ...sketch, connectors: { ...connectors, [id]: to } })}
            >
              {id}
            </Handle>
          ) : (
            <span
              key={id}
              class="handle connector fixed"
              style={{ ...placeAt(frame, at), "--color": color && `var(${color})` }}
            >
              {id}
            </span>
          );
        })}
        {overlay}
      </div>
    </FrameContext.Provider>
  );
}
