/** The 3D view with all that floats over it. This is where the page's state meets the viewer. */

import { effect, signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { costSlice, heldCable, layers, pickedCable, theme } from "../state/display.js";
import { draft, editing, source } from "../state/draft.js";
import { drawnCandidate, drawnFinish } from "../state/finishing.js";
import { fail, project } from "../state/store.js";
import { framesDrawn, viewer } from "../state/viewer.js";
import { Viewer } from "../view/viewer.js";
import { CableTip, pointAt } from "./cable-tip.js";
import { CostLegend } from "./cost-legend.js";
import { FormBar, MeasureLegend } from "./form-bar.js";
import { IconButton } from "./icon.js";
import { LayerBar, magnification } from "./layer-bar.js";
import { Notices } from "./notices.js";
import { ShutInMark } from "./shut-in-mark.js";
import { SpotMarks } from "./spot-marks.js";

const ZOOM_STEP = 0.75;

function connect(canvas: HTMLCanvasElement): () => void {
  const view = new Viewer(canvas, {
    onError: fail,
    onDrawn(frame) {
      magnification.value = Math.round(10 * frame.magnification) / 10;
      framesDrawn.value = framesDrawn.peek() + 1;
      canvas.dataset.candidate = `${frame.candidate ?? ""}`;
      canvas.dataset.form = frame.form ?? "";
      canvas.dataset.drawCalls = `${frame.drawCalls}`;
    },
  });
  viewer.value = view;
  let opened: unknown;
  let units: unknown;
  const clearForNewScene = () => {
    if (source.value !== opened) view.reset(source.value?.camera);
    opened = source.value;
  };
  const stops = [
    effect(() => {
      clearForNewScene();
      if (draft.value?.units !== units) view.fitSoon();
      units = draft.value?.units;
      if (draft.value) view.setScene(draft.value);
    }),
    effect(() => {
      clearForNewScene();
      view.setHarness(project.value, drawnCandidate.value, drawnFinish.value);
    }),
    effect(() => view.setLayers(layers.value)),
    effect(() => view.setTheme(theme.value)),
    effect(() => view.setCostSlice(costSlice.value)),
    effect(() => view.setPickedCable(pickedCable.value ?? heldCable.value)),
  ];
  return () => {
    for (const stop of stops) stop();
    view.dispose();
  };
}

const noWebGl = signal(false);

export function Stage({ children }: { children?: ComponentChildren }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    try {
      return connect(canvas.current as HTMLCanvasElement);
    } catch {
      noWebGl.value = true;
    }
  }, []);

  const view = viewer.value;
  return (
    <main class="stage">
      <div class="viewport">
        <canvas
          ref={canvas}
          tabIndex={0}
          aria-label="3D view of the harness. Arrow keys turn it, plus and minus zoom."
          onPointerMove={(event) => pointAt(view, event)}
          onPointerUp={(event) => pointAt(view, event)}
          onPointerLeave={(event) => event.pointerType === "mouse" && pointAt(undefined, event)}
          onDblClick={() => !editing.value && view?.fit()}
        />
      </div>
      {noWebGl.value && (
        <p class="splash">The 3D view needs WebGL, which this browser doesn't offer. Routing still works.</p>
      )}
      {view && (
        <>
          <SpotMarks />
          <FormBar />
          <MeasureLegend />
          <LayerBar />
          <CostLegend />
          <div class="view-tools">
            <IconButton icon="plus" label="Zoom in" onClick={() => view.camera.zoomBy(ZOOM_STEP)} />
            <IconButton icon="minus" label="Zoom out" onClick={() => view.camera.zoomBy(1 / ZOOM_STEP)} />
            <IconButton icon="fit" label="Fit the view" onClick={() => view.fit()} />
          </div>
        </>
      )}
      <ShutInMark />
      {children}
      <CableTip />
      <Notices />
    </main>
  );
}
