/** One of two views that share a camera. */

import { type Signal, useSignal, useSignalEffect } from "@preact/signals";
import type { Candidate } from "loomwright";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { fail } from "../platform/notices.js";
import { Rings } from "../stage/spot-marks.js";
import { layers, theme } from "../state/display.js";
import type { Routed } from "../state/solver.js";
import type { Spot } from "../state/spots.js";
import { viewer } from "../state/viewer.js";
import type { Pose } from "../view/camera.js";
import type { Finish } from "../view/harness/finished-shape.js";
import { Viewer } from "../view/viewer.js";

interface SideViewProps {
  name: string;
  setting: Routed;
  candidate: Candidate;
  finish: Finish | undefined;
  spots: Spot[];
  /** Set by whichever view the user moves. */
  camera: Signal<{ pose: Pose; of: Viewer } | undefined>;
}

export function SideView({ name, setting, candidate, finish, spots, camera }: SideViewProps) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const own = useSignal<Viewer | undefined>(undefined);
  const frames = useSignal(0);

  useLayoutEffect(() => {
    const element = canvas.current;
    if (!element || !viewer.value) return;
    let lastPose = "";
    const view: Viewer = new Viewer(element, {
      onError: fail,
      onDrawn(frame) {
        Object.assign(element.dataset, { candidate: frame.candidate ?? "", form: frame.form ?? "" });
        frames.value = frames.peek() + 1;
        const { pose, untouched } = view.camera;
        const rounded = (values: Pose) => `${values.map((value) => value.toPrecision(6))}`;
        const shared = camera.peek();
        if (!untouched && rounded(pose) !== lastPose && rounded(pose) !== (shared && rounded(shared.pose)))
          camera.value = { pose, of: view };
        lastPose = rounded(pose);
      },
    });
    view.reset();
    view.setLayers({ ...layers.value, names: false, cost: false, reference: false });
    view.setTheme(theme.value);
    view.setScene(setting.scene);
    own.value = view;
    return () => view.dispose();
  }, [setting]);

  const view = own.value;
  useEffect(
    () => view?.setHarness(setting, candidate, finish),
    [view, candidate, finish?.detail, finish?.atRest],
  );
  useSignalEffect(() => {
    if (own.value && camera.value && camera.value.of !== own.value) own.value.camera.pose = camera.value.pose;
  });

  if (!viewer.value) return null;
  return (
    <div class="stage side-view">
      <div class="viewport">
        <canvas
          ref={canvas}
          tabIndex={0}
          aria-label={`${name}. Arrow keys turn both views, plus and minus zoom.`}
        />
      </div>
      {view && (
        <Rings
          view={view}
          spots={spots}
          frame={frames.value}
          onClick={(spot) => view.flyTo(spot.position, spot.size)}
        />
      )}
    </div>
  );
}
