import type { Detail, Scene } from "loomwright";
import { clipHeightFor, nearerToClips, withClipHeight, withClippableSolids } from "../scene/remedies.js";
import { commit } from "../state/project.js";
import { takesClips, violations } from "../state/spots.js";
import { formatLength } from "../text/numbers.js";

function Remedy({ name, edit }: { name: string; edit: (scene: Scene) => Scene }) {
  return (
    <button type="button" class="button small" onClick={() => commit(name.toLowerCase(), edit)}>
      {name}
    </button>
  );
}

/** Finishing makes no detour to a clip. These are the ways to get one all the same. */
export function ClipRemedies({ detail, scene }: { detail: Detail; scene: Scene }) {
  if (!violations.value.some(({ isOfClips }) => isOfClips)) return null;
  if (!takesClips(scene)) {
    const hasSolids = scene.objects?.some(({ solid, heat }) => solid !== false && !heat);
    return (
      <div class="remedies">
        <p class="about">
          Nothing in this scene takes clips, so the harness hangs from its connectors alone.
        </p>
        {hasSolids && <Remedy name="Let the solids take clips" edit={withClippableSolids} />}
      </div>
    );
  }
  const needed = detail.violations.reduce((most, { clipHeight = 0 }) => Math.max(most, clipHeight), 0);
  if (needed === 0) return null;
  const height = clipHeightFor(scene, needed);
  return (
    <div class="remedies">
      <p class="about">Some stretches are further from a surface than a clip can reach.</p>
      <Remedy name="Route nearer to the clips" edit={nearerToClips} />
      <Remedy
        name={`Allow clips ${formatLength(height, scene.units)} high`}
        edit={(now) => withClipHeight(now, height)}
      />
    </div>
  );
}
