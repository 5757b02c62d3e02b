import type { Types } from '@cornerstonejs/core';
import { anglesOfBeam, type CArmAngles } from '@vessel3d/core/geometry';
import { onAbort, TREE_VIEWPORT } from '@vessel3d/host/ohif';
import { onFilled, playheadOf } from '@vessel3d/host/planes';
import { createStore, paletteChoice, perCase, type OpenCase } from '@vessel3d/host/session';
import { shownMesh, shownModel } from '../naming/shown-model';
import { readingOf, type ReadingState } from '../reading/reading-state';
import { bolusTimeS } from '../reading/tree-clock';
import { paintAngiogram } from './angiogram';
import { treeViewport, viewOfCamera } from './camera';
import { maskCoordinates, paintMask, paintSurface } from './paint';
import { Surface } from './surface';

const DECIDES_COLOURS = [
  'shaped',
  'rough',
  'scene',
  'colouring',
  'selection',
  'dimsRest',
  'hiddenNames',
  'nameColours',
] as const;
const DECIDES_PICTURE = [...DECIDES_COLOURS, 'look', 'leastConfidence', 'followsBolus'] as const;

/** Where a C-arm would stand to see what the 3D viewport shows. */
export const cameraOf = perCase(() =>
  createStore<CArmAngles>(() => ({ primaryAngleDeg: 0, secondaryAngleDeg: 0 })),
);

export function onTreeViewport(
  open: OpenCase,
  listener: (viewport: Types.IViewport, signal: AbortSignal) => void,
): void {
  onFilled(open, TREE_VIEWPORT, (signal) => {
    const viewport = treeViewport(open);
    if (viewport) listener(viewport, signal);
  });
}

/** Keeps the tree in the 3D viewport, as a surface or as a virtual angiogram. */
export function showTree(open: OpenCase): void {
  onTreeViewport(open, (viewport, signal) => {
    const reading = readingOf(open);
    const draw = createPainter(open, viewport, signal);
    let request = 0;
    function drawSoon(): void {
      cancelAnimationFrame(request);
      request = requestAnimationFrame(
        () => !signal.aborted && treeViewport(open) && draw(reading.getState()),
      );
    }
    function onTurn(): void {
      cameraOf(open).setState(anglesOfBeam(viewOfCamera(open, viewport).beam));
      if (reading.getState().look === 'angiogram') drawSoon();
    }
    onAbort(
      signal,
      reading.subscribe(
        (now, before) => DECIDES_PICTURE.some((key) => now[key] !== before[key]) && drawSoon(),
      ),
    );
    onAbort(
      signal,
      playheadOf(open).subscribe(() => reading.getState().followsBolus && drawSoon()),
    );
    onAbort(signal, paletteChoice.subscribe(drawSoon));
    const { CAMERA_MODIFIED, CAMERA_RESET } = open.host.cornerstone.Enums.Events;
    for (const event of [CAMERA_MODIFIED, CAMERA_RESET])
      viewport.element.addEventListener(event, onTurn, { signal });
    onTurn();
    drawSoon();
  });
}

/** Redoes only what differs from the last state that it drew. */
function createPainter(
  open: OpenCase,
  viewport: Types.IViewport,
  signal: AbortSignal,
): (state: ReadingState) => void {
  const surface = new Surface(viewport);
  const film = Object.assign(document.createElement('canvas'), {
    className: 'v3d-film',
    hidden: true,
  });
  viewport.getCanvas().after(film);
  onAbort(signal, () => {
    surface.remove();
    film.remove();
  });
  let drawn: ReadingState | undefined;
  let drawnPalette = paletteChoice.getState();
  return (state) => {
    const { look, leastConfidence } = state;
    const shaped = state.scene ?? state.shaped ?? state.rough;
    film.hidden = !shaped || look !== 'angiogram';
    surface.setVisible(shaped !== null);
    if (!shaped) return viewport.render();
    const { model, mesh } = shaped;
    const shown = shownModel(model, state.hiddenNames);
    const timeS = bolusTimeS(open, model);
    if (look === 'angiogram')
      return paintAngiogram(film, shown, viewOfCamera(open, viewport), { timeS, leastConfidence });
    if (
      shaped !== (drawn?.scene ?? drawn?.shaped ?? drawn?.rough) ||
      state.hiddenNames !== drawn?.hiddenNames
    )
      surface.setShape(shownMesh(mesh, shown), maskCoordinates(model, mesh));
    if (
      DECIDES_COLOURS.some((key) => state[key] !== drawn?.[key]) ||
      drawnPalette !== paletteChoice.getState()
    )
      surface.setColours(paintSurface(model, mesh, state));
    surface.setMask(paintMask(model, timeS, leastConfidence));
    [drawn, drawnPalette] = [state, paletteChoice.getState()];
    viewport.render();
  };
}
