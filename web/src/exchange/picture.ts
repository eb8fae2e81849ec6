import { download } from "../platform/files.js";
import { nameOf } from "../project/figures.js";
import { holdForExport, shown } from "../state/harness.js";
import { sceneName } from "../state/project.js";
import { viewer } from "../state/viewer.js";

/** The names are page elements over the canvas, so they are drawn again. */
function drawNames(pen: CanvasRenderingContext2D, canvas: HTMLCanvasElement): void {
  const frame = canvas.getBoundingClientRect();
  pen.scale(canvas.width / frame.width, canvas.height / frame.height);
  pen.textAlign = "center";
  pen.textBaseline = "middle";
  for (const label of document.querySelectorAll(".labels span")) {
    const { x, y, width, height } = label.getBoundingClientRect();
    const { backgroundColor, color, fontWeight, fontSize, fontFamily } = getComputedStyle(label);
    pen.fillStyle = backgroundColor;
    pen.beginPath();
    pen.roundRect(x - frame.x, y - frame.y, width, height, 5);
    pen.fill();
    pen.fillStyle = color;
    pen.font = `${fontWeight} ${fontSize} ${fontFamily}`;
    pen.fillText(label.textContent, x - frame.x + width / 2, y - frame.y + height / 2, width - 8);
  }
}

/** The view as a PNG, without the editor's handles. */
export function savePicture(): void {
  const view = viewer.value;
  const picture = document.createElement("canvas");
  const pen = picture.getContext("2d");
  if (!view || !pen) return;
  Object.assign(picture, { width: view.canvas.width, height: view.canvas.height });
  pen.fillStyle = getComputedStyle(document.documentElement).getPropertyValue("--glow");
  pen.fillRect(0, 0, picture.width, picture.height);
  view.handles.visible = false;
  view.drawNow();
  pen.drawImage(view.canvas, 0, 0);
  view.handles.visible = true;
  view.redraw();
  drawNames(pen, view.canvas);
  const harness = shown.value;
  if (harness) holdForExport(harness);
  const name = [sceneName.value, ...(harness ? [nameOf(harness)] : []), "png"].join(".");
  picture.toBlob((png) => png && download(name, png));
}
