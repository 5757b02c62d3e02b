import { directionsAlong, type ImageAxes, type ImageSize } from '../geometry';
import { ARRIVAL_STOPS, colourAt, type Rgb } from './colour-scale';
import {
  blackPicture,
  drawText,
  fillBox,
  magnify,
  paste,
  TEXT_HEIGHT_PX,
  textWidthPx,
  type Picture,
} from './picture';

/** What is burnt in above and below a picture. None of it is the user's or the patient's text. */
export interface Captions {
  /** Above, each from a new line. */
  marks: readonly string[];
  /** Null where nothing has an arrival. */
  arrivalRangeS: readonly [number, number] | null;
  /** A line below the legend. */
  key: string;
}

/** The width that the longest caption needs. */
export const CAPTION_COLUMNS = 512;

const MARGIN_PX = 8;
const LINE_PX = TEXT_HEIGHT_PX + 3;
const AMBER: Rgb = [255, 196, 64];
const DIVIDER: Rgb = [80, 80, 80];
const LEGEND = { left: 160, rows: 12, columns: 260 };

/** The patient's directions at the middle of each edge. */
export function drawDirections(picture: Picture, { right, down }: ImageAxes): void {
  const { rows, columns } = picture;
  const letters = ([x, y, z]: ImageAxes['right'], sign: number): string =>
    directionsAlong([sign * x, sign * y, sign * z]).join('');
  const factor = textFactor(picture);
  const middle = Math.round((rows - factor * TEXT_HEIGHT_PX) / 2);
  drawText(picture, MARGIN_PX, middle, letters(right, -1), { factor });
  drawText(picture, columns - MARGIN_PX, middle, letters(right, 1), { anchor: 1, factor });
  drawText(picture, columns / 2, 0, letters(down, -1), { anchor: 0.5, factor });
  drawText(picture, columns / 2, rows - factor * LINE_PX, letters(down, 1), {
    anchor: 0.5,
    factor,
  });
}

/** A viewer shrinks a large image to its screen, and the text with it. */
export function textFactor({ rows, columns }: ImageSize): number {
  return Math.max(1, Math.floor(Math.min(rows, columns) / CAPTION_COLUMNS));
}

/** The panels side by side between their captions. Sides are even, as movie encoders need. */
export function withCaptions(panels: readonly Picture[], captions: Captions): Picture {
  const even = (pixels: number): number => pixels + (pixels % 2);
  const columns = panels.reduce((sum, panel) => sum + panel.columns, 0);
  const rows = Math.max(...panels.map((panel) => panel.rows));
  const factor = textFactor({ rows, columns });
  const [above, below] = [markStrip(captions), legendStrip(captions)].map((strip) =>
    magnify(strip, factor),
  );
  const picture = blackPicture({
    rows: even(above.rows + rows + below.rows),
    columns: even(Math.max(columns, above.columns)),
  });
  let left = Math.floor((picture.columns - columns) / 2);
  for (const panel of panels) {
    paste(picture, left, above.rows, panel);
    if (panel !== panels[0])
      fillBox(picture, left, above.rows, { rows, columns: 1 }, () => DIVIDER);
    left += panel.columns;
  }
  paste(picture, 0, 0, above);
  paste(picture, 0, above.rows + rows, below);
  return picture;
}

const stripOf = (lines: number): Picture =>
  blackPicture({ rows: lines * LINE_PX + MARGIN_PX, columns: CAPTION_COLUMNS });

function wrapped(text: string): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    const fits = lines.length && textWidthPx(longer) <= CAPTION_COLUMNS - 2 * MARGIN_PX;
    if (fits) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

function markStrip({ marks }: Captions): Picture {
  const lines = marks.flatMap(wrapped);
  const strip = stripOf(lines.length);
  lines.forEach((mark, line) => {
    drawText(strip, MARGIN_PX, MARGIN_PX / 2 + line * LINE_PX, mark, { colour: AMBER });
  });
  return strip;
}

function legendStrip({ arrivalRangeS, key }: Captions): Picture {
  const strip = stripOf(2);
  const top = MARGIN_PX / 2;
  drawText(strip, MARGIN_PX, top, arrivalRangeS ? 'Bolus arrival' : 'No arrival times');
  drawText(strip, MARGIN_PX, top + LINE_PX, key);
  if (!arrivalRangeS) return strip;
  const [early, late] = arrivalRangeS.map((timeS) => `${timeS.toFixed(2)} s`);
  drawText(strip, LEGEND.left - MARGIN_PX / 2, top, early, { anchor: 1 });
  fillBox(strip, LEGEND.left, top + 2, LEGEND, (x) =>
    colourAt(ARRIVAL_STOPS, x / (LEGEND.columns - 1)),
  );
  drawText(strip, LEGEND.left + LEGEND.columns + MARGIN_PX / 2, top, late);
  return strip;
}
