import { clamp } from '@vessel3d/core/image';
import { colourScale, nameScale, vertexColours, type Mesh } from '@vessel3d/core/projector';
import { stepLengthsMm, SURE, type VesselModel } from '@vessel3d/core/vessel';
import { paletteChoice } from '@vessel3d/host/session';
import { selectedNodes, type ReadingState } from '../reading/reading-state';

/** A doubtful vessel is washed toward grey, and every other band of this length is dark. */
const DOUBT = { grey: 120, washed: 0.45, bandMm: 1.4, dark: 0.45 };
const DIMMED = 0.22;
/** Brightness before the bolus arrives, and the time over which a vessel lights up. */
const BOLUS = { unfilled: 0.16, riseS: 0.25 };
/** The mask's steps of arrival and of confidence. */
const MASK = { columns: 256, rows: 100 };

/** Three bytes a vertex. */
export function paintSurface(
  model: VesselModel,
  mesh: Mesh,
  { colouring, selection, dimsRest, nameColours, scene }: ReadingState,
): Uint8Array {
  const { tree } = model;
  const scale = scene
    ? structuredClone(scene.colours)
    : colouring === 'name'
      ? nameScale(model, nameColours)
      : colourScale(model, colouring, undefined, paletteChoice.getState().palette);
  const lit = selection && dimsRest && !scene ? new Set(selectedNodes(tree, selection)) : null;
  const depthsMm = stepLengthsMm(tree);
  tree.nodes.forEach(({ parent, confidence }, node) => {
    depthsMm[node] += depthsMm[parent] ?? 0;
    const isDoubtful = confidence < SURE;
    const isDark = isDoubtful && Math.floor(depthsMm[node] / DOUBT.bandMm) % 2 === 1;
    const washed =
      isDoubtful && colouring !== 'confidence' && colouring !== 'way' ? DOUBT.washed : 0;
    const brightness = (isDark ? DOUBT.dark : 1) * (lit?.has(node) === false ? DIMMED : 1);
    for (let at = 3 * node; at < 3 * node + 3; at++)
      scale.nodes[at] = brightness * (scale.nodes[at] + washed * (DOUBT.grey - scale.nodes[at]));
  });
  return vertexColours(mesh.nodes, scale);
}

function arrivalSpanS({ tree, regions }: VesselModel): [firstS: number, lastS: number] {
  const timesS = [...tree.nodes, ...regions].flatMap(({ arrivalS }) => arrivalS ?? []);
  const firstS = timesS.reduce((a, b) => Math.min(a, b), timesS[0] ?? 0);
  return [firstS, timesS.reduce((a, b) => Math.max(a, b), firstS + BOLUS.riseS)];
}

/** Each vertex's place in the mask: its arrival across, and its confidence up. */
export function maskCoordinates(model: VesselModel, mesh: Mesh): Float32Array {
  const [firstS, lastS] = arrivalSpanS(model);
  const coordinates = new Float32Array(2 * mesh.nodes.length);
  mesh.nodes.forEach((owner, vertex) => {
    const { arrivalS } = owner < 0 ? model.regions[-1 - owner] : model.tree.nodes[owner];
    coordinates[2 * vertex] = ((arrivalS ?? firstS) - firstS) / (lastS - firstS);
    coordinates[2 * vertex + 1] = owner < 0 ? 1 : model.tree.nodes[owner].confidence;
  });
  return coordinates;
}

/** A small texture that lights and hides vessels, so that playing and sliding touch no vertex. */
export function paintMask(
  model: VesselModel,
  timeS: number | null,
  leastConfidence: number,
): ImageData {
  const [firstS, lastS] = arrivalSpanS(model);
  const { columns, rows } = MASK;
  const mask = new ImageData(columns, rows);
  for (let column = 0; column < columns; column++) {
    const arrivalS = firstS + ((column + 0.5) / columns) * (lastS - firstS);
    const filled = timeS === null ? 1 : clamp(0.5 + (timeS - arrivalS) / BOLUS.riseS, 0, 1);
    const brightness = 255 * (BOLUS.unfilled + (1 - BOLUS.unfilled) * filled);
    for (let row = 0; row < rows; row++) {
      const at = 4 * (row * columns + column);
      mask.data.fill(brightness, at, at + 3);
      mask.data[at + 3] = 1 - (row + 0.5) / rows < leastConfidence ? 0 : 255;
    }
  }
  return mask;
}
