import { distance, dot, standardAxes, subtract, type CArmAngles, type Vec3 } from '../geometry';
import { stepLengthsMm, SURE } from '../vessel';
import { drawDirections, textFactor, withCaptions } from './captions';
import { colourScale, vertexColours, type ColourScale } from './colour-scale';
import type { Mesh } from './mesh';
import { blackPicture, drawText, paste, TEXT_HEIGHT_PX, type Picture } from './picture';
import { renderSurface } from './shaded-surface';
import { boundsOf, solidsOf, type Vessels } from './solids';

/** A doubtful vessel is dimmed, and more so in every other stretch of this length. */
const DASH_MM = 1.75;
const DASH_BRIGHTNESS = [0.8, 0.25];
/** Keeps the vessels clear of the direction letters. */
const BORDER_PX = TEXT_HEIGHT_PX + 8;
const KEY = 'Dashed: doubtful vessel.  Grey: no arrival time.';

/** Gives a function that draws the tree by arrival, in a square for each of some level directions. */
export function treePainter(
  vessels: Vessels,
  mesh: Mesh,
  marks: readonly string[],
  sidePx: number,
  scale: ColourScale = colourScale(vessels, 'arrival'),
): (primaryAnglesDeg: readonly number[]) => Picture {
  const colours = vertexColours(mesh.nodes, scale);
  dashDoubtful(vessels, mesh, colours);
  const { centre, widthMm } = framing(vessels, mesh);
  const factor = textFactor({ rows: sidePx, columns: sidePx });
  const borderPx = factor * BORDER_PX;
  const innerPx = sidePx - 2 * borderPx;
  const camera = { centre, mmPerPixel: widthMm / innerPx, rows: innerPx, columns: innerPx };
  const captions = { marks, arrivalRangeS: scale.range, key: KEY };
  const panelAt = (primaryAngleDeg: number): Picture => {
    const angles: CArmAngles = { primaryAngleDeg, secondaryAngleDeg: 0 };
    const panel = blackPicture({ rows: sidePx, columns: sidePx });
    paste(panel, borderPx, borderPx, renderSurface(mesh, colours, { ...camera, ...angles }));
    drawDirections(panel, standardAxes(angles));
    drawText(panel, sidePx - borderPx, 0, angleText(primaryAngleDeg), { anchor: 1, factor });
    return panel;
  };
  return (anglesDeg) => withCaptions(anglesDeg.map(panelAt), captions);
}

/** `degrees` runs from 0 to 360. */
function angleText(degrees: number): string {
  return degrees > 180 ? `RAO ${Math.round(360 - degrees)}°` : `LAO ${Math.round(degrees)}°`;
}

/** The upright cylinder that holds the vessels, so that they stay in view as they turn. */
function framing(vessels: Vessels, { positions }: Mesh): { centre: Vec3; widthMm: number } {
  const { low, high } = boundsOf(solidsOf(vessels));
  const [x, y, z] = low.map((mm, axis) => (mm + high[axis]) / 2);
  let widthMm = high[2] - low[2];
  for (let at = 0; at < positions.length; at += 3) {
    widthMm = Math.max(widthMm, 2 * Math.hypot(positions[at] - x, positions[at + 1] - y));
  }
  return { centre: [x, y, z], widthMm };
}

function dashDoubtful({ tree }: Vessels, mesh: Mesh, colours: Uint8Array): void {
  const { nodes } = tree;
  const fromRootMm = stepLengthsMm(tree);
  nodes.forEach(({ parent }, at) => (fromRootMm[at] += fromRootMm[parent] ?? 0));
  mesh.nodes.forEach((owner, vertex) => {
    if (owner < 0 || nodes[owner].confidence >= SURE) return;
    const { position, parent } = nodes[owner];
    const upstream = nodes[parent]?.position ?? position;
    const [x, y, z] = mesh.positions.subarray(3 * vertex, 3 * vertex + 3);
    const beyondMm =
      dot(subtract([x, y, z], position), subtract(position, upstream)) /
      (distance(position, upstream) || 1);
    const brightness = DASH_BRIGHTNESS[Math.floor((fromRootMm[owner] + beyondMm) / DASH_MM) & 1];
    for (let at = 3 * vertex; at < 3 * vertex + 3; at++) colours[at] *= brightness;
  });
}
