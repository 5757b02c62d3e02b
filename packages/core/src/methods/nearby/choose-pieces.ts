import { InputError } from '../../basics';
import { mmPerPixelAt, pixelDistance, project, type Pixel, type View } from '../../geometry';
import { median } from '../../math';
import type { Piece } from './connect';
import { BEAD_SPACING_MM } from './strand';

/** A piece must be shown for this length: a ridge of bone can pass for a shorter one. */
const LEAST_SHOWN_MM = 5;
/** With less attenuation than this share of the main piece's, it is bone. */
const LEAST_DENSITY_SHARE = 0.3;
/** Less sure than this, a piece lies along the C-arm's path, and has no depth. */
const MOST_DEPTH_SD_MM = 6;
/** How far beside a tube's wall a click may fall. */
const CLICK_REACH_MM = 3;

/** Where the user pointed at the tube to follow. */
export interface Click {
  view: View;
  pixel: Pixel;
}

/** The piece that was clicked, or else all that are tubes, the main one first. */
export function choosePieces(pieces: readonly Piece[], name: string, click?: Click): Piece[] {
  const shown = pieces.filter((piece) => shownMm(piece) >= LEAST_SHOWN_MM);
  if (!shown.length) {
    throw new InputError(
      `${name}: no tube is in the same place in every frame; check the angles, and that the patient lay still`,
    );
  }
  const wanted = click ? [clicked(shown, name, click)] : densest(shown);
  const deep = wanted.filter(
    (piece) => median(piece.map(({ bead }) => bead.depthSdMm)) <= MOST_DEPTH_SD_MM,
  );
  if (deep.length) return deep;
  throw new InputError(
    `${name}: the tube runs along the C-arm's path, which gives it no depth; roll across the tube, or further`,
  );
}

function shownMm(piece: Piece): number {
  return BEAD_SPACING_MM * piece.reduce((sum, { bead }) => sum + Math.min(1, 2 * bead.seen), 0);
}

function densest(pieces: readonly Piece[]): Piece[] {
  const densityOf = (piece: Piece): number =>
    median(piece.map(({ bead }) => bead.attenuationPerMm));
  const sorted = pieces.toSorted((a, b) => shownMm(b) * densityOf(b) - shownMm(a) * densityOf(a));
  return sorted.filter((piece) => densityOf(piece) >= LEAST_DENSITY_SHARE * densityOf(sorted[0]));
}

function clicked(pieces: readonly Piece[], name: string, { view, pixel }: Click): Piece {
  const awayMm = pieces.map((piece) =>
    piece.reduce((least, { bead: { position, radiusMm } }) => {
      const mm = pixelDistance(project(view, position), pixel) * mmPerPixelAt(view, position);
      return Math.min(least, mm - radiusMm);
    }, Infinity),
  );
  const nearestMm = Math.min(...awayMm);
  if (nearestMm <= CLICK_REACH_MM) return pieces[awayMm.indexOf(nearestMm)];
  throw new InputError(
    `${name}: no tube was found at column ${Math.round(pixel.x)}, row ${Math.round(pixel.y)}; point at a plain stretch of it`,
  );
}
