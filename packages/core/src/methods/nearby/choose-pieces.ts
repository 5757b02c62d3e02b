import { InputError } from '../../basics';
import { mmPerPixelAt, pixelDistance, project, type Pixel, type View } from '../../geometry';
import { median } from '../../math';
import type { Piece } from './connect';
import { CHOOSE_PIECES, BEAD_SPACING_MM } from './tuning';

/** Where the user pointed at the tube to follow. */
export interface Click {
  view: View;
  pixel: Pixel;
}

/** The piece that was clicked, or else all that are tubes, the main one first. */
export function choosePieces(pieces: readonly Piece[], name: string, click?: Click): Piece[] {
  const shown = pieces.filter((piece) => shownMm(piece) >= CHOOSE_PIECES.leastShownMm);
  if (!shown.length) {
    throw new InputError(
      `${name}: no tube is in the same place in every frame; check the angles, and that the patient lay still`,
    );
  }
  const wanted = click ? [clicked(shown, name, click)] : densest(shown);
  const deep = wanted.filter(
    (piece) => median(piece.nodes.map((bead) => bead.depthSdMm)) <= CHOOSE_PIECES.mostDepthSdMm,
  );
  if (deep.length) return deep;
  throw new InputError(
    `${name}: the tube runs along the C-arm's path, which gives it no depth; roll across the tube, or further`,
  );
}

function shownMm(piece: Piece): number {
  return BEAD_SPACING_MM * piece.nodes.reduce((sum, bead) => sum + Math.min(1, 2 * bead.seen), 0);
}

function densest(pieces: readonly Piece[]): Piece[] {
  const densityOf = (piece: Piece): number =>
    median(piece.nodes.map((bead) => bead.attenuationPerMm));
  const sorted = pieces.toSorted((a, b) => shownMm(b) * densityOf(b) - shownMm(a) * densityOf(a));
  return sorted.filter(
    (piece) => densityOf(piece) >= CHOOSE_PIECES.leastDensityShare * densityOf(sorted[0]),
  );
}

function clicked(pieces: readonly Piece[], name: string, { view, pixel }: Click): Piece {
  const awayMm = pieces.map((piece) =>
    piece.nodes.reduce((least, { position, radiusMm }) => {
      const mm = pixelDistance(project(view, position), pixel) * mmPerPixelAt(view, position);
      return Math.min(least, mm - radiusMm);
    }, Infinity),
  );
  const nearestMm = Math.min(...awayMm);
  if (nearestMm <= CHOOSE_PIECES.clickReachMm) return pieces[awayMm.indexOf(nearestMm)];
  throw new InputError(
    `${name}: no tube was found at column ${Math.round(pixel.x)}, row ${Math.round(pixel.y)}; point at a plain stretch of it`,
  );
}
