import { useEffect, useState } from "preact/hooks";
import { owned } from "../../platform/owned.js";
import { IconButton } from "../../widgets/icon.js";
import { Slider } from "./inputs.js";

const [playersRunning, setPlayersRunning] = owned(0);

export { playersRunning };

interface PlayerProps {
  /** What a frame is, such as "Step". */
  name: string;
  frame: number;
  last: number;
  framesPerSecond: number;
  onChange(frame: number): void;
}

/** With reduced motion, a figure shows a row of still pictures. */
function secondsPerPicture(framesPerSecond: number): number {
  const isCalm = matchMedia("(prefers-reduced-motion: reduce)").matches;
  return Math.max(1 / framesPerSecond, isCalm ? 1 : 1 / 30);
}

/** Goes through what the solver has just worked out. It never starts by itself. */
export function Player({ name, frame, last, framesPerSecond, onChange }: PlayerProps) {
  const [playing, setPlaying] = useState(false);
  useEffect(() => {
    if (!playing) return;
    if (frame >= last) return setPlaying(false);
    const seconds = secondsPerPicture(framesPerSecond);
    const next = Math.min(last, frame + Math.round(seconds * framesPerSecond));
    const timer = setTimeout(() => onChange(next), 1000 * seconds);
    return () => clearTimeout(timer);
  }, [playing, frame, last]);

  useEffect(() => {
    if (!playing) return;
    setPlayersRunning(playersRunning.peek() + 1);
    return () => setPlayersRunning(playersRunning.peek() - 1);
  }, [playing]);

  const goTo = (next: number) => {
    setPlaying(false);
    onChange(next);
  };
  const toggle = () => {
    if (!playing && frame >= last) onChange(0);
    setPlaying(!playing);
  };
  return (
    <div class="player">
      <IconButton
        primary
        icon={playing ? "pause" : "play"}
        label={playing ? "Pause" : "Play"}
        onClick={toggle}
      />
      <IconButton icon="step" label="Next" onClick={() => goTo(frame < last ? frame + 1 : 0)} />
      <Slider name={name} range={[0, last, 1]} value={frame} text={`${frame} of ${last}`} onChange={goTo} />
    </div>
  );
}
