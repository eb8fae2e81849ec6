import { useSignal } from "@preact/signals";
import type { Scene } from "loomwright";
import type { ComponentChildren } from "preact";
import { pickedCable } from "../state/display.js";
import { project } from "../state/store.js";
import { counted, formatNumber } from "../text/numbers.js";
import { cableColor, kindOf, OBJECT_KINDS, objectColor } from "../view/palette.js";
import { MethodSettings } from "./method-settings.js";
import { ShowMore } from "./show-more.js";

const FIRST_ROWS = 100;

interface FoldedListProps<Item> {
  title: string;
  items: Item[];
  startsOpen?: boolean;
  row(item: Item, index: number): ComponentChildren;
}

function FoldedList<Item>({ title, items, startsOpen = false, row }: FoldedListProps<Item>) {
  const open = useSignal(startsOpen);
  const limit = useSignal(FIRST_ROWS);
  if (items.length === 0) return null;
  return (
    <details
      class="fold"
      open={open.value}
      onToggle={(event) => {
        open.value = event.currentTarget.open;
      }}
    >
      <summary>
        {title} <small class="count">{formatNumber(items.length, 1)}</small>
      </summary>
      <ul class="rows">
        {open.value &&
          items.slice(0, limit.value).map((item, index) => <li key={index}>{row(item, index)}</li>)}
      </ul>
      <ShowMore limit={limit} total={items.length} />
    </details>
  );
}

const pick = (cable: number | undefined) => () => {
  pickedCable.value = cable;
};

function Contents({ scene }: { scene: Scene }) {
  return (
    <>
      <FoldedList
        title="Cables"
        items={scene.cables}
        startsOpen
        row={(cable, index) => (
          <button
            type="button"
            class="row"
            onPointerEnter={pick(index)}
            onFocus={pick(index)}
            onClick={pick(index)}
            onPointerLeave={pick(undefined)}
            onBlur={pick(undefined)}
          >
            <i class="swatch" style={{ background: cableColor(cable, index) }} />
            <span>{cable.id}</span>
            <small>{cable.to}</small>
          </button>
        )}
      />
      <FoldedList
        title="Connectors"
        items={scene.connectors}
        row={({ id, description }) => (
          <div class="row" title={description}>
            <span>{id}</span>
            <small>{description}</small>
          </div>
        )}
      />
      <FoldedList
        title="Objects"
        items={scene.objects ?? []}
        row={(object) => (
          <div class="row">
            <i class="swatch block" style={{ background: objectColor(object) }} />
            <span>{object.id ?? object.shape}</span>
            <small>
              {kindOf(object) === "obstacle" && object.clippable
                ? "Takes clips"
                : OBJECT_KINDS[kindOf(object)].name}
            </small>
          </div>
        )}
      />
    </>
  );
}

export function ScenePanel() {
  const current = project.value;
  return (
    <aside class="panel scene-panel" aria-label="Scene">
      {current && (
        <>
          <section>
            <h2 class="scene-name">{current.scene.name || current.name}</h2>
            <p class="about">{current.scene.description}</p>
            <p class="fine">
              {current.grid.size.join(" × ")} grid ·{" "}
              {counted(
                current.grid.size.reduce((a, b) => a * b),
                "node",
              )}
            </p>
          </section>
          <Contents scene={current.scene} />
          <MethodSettings />
        </>
      )}
      <footer class="fine">
        Drop a scene or a KBL file anywhere to route your own. After the paper by Karlsson, Åblad, Hermansson,
        Carlson and Tenfält. <a href="./licences.txt">Licences</a>
      </footer>
    </aside>
  );
}
