import type { ImageSize } from '../geometry';
import type { Rgb } from './colour-scale';
import font from './font/glyphs.json';

/** Three bytes a pixel, row by row. */
export interface Picture extends ImageSize {
  rgb: Uint8Array<ArrayBuffer>;
}

export const TEXT_HEIGHT_PX = font.rows;
const WHITE: Rgb = [235, 235, 235];

/** Each is its rows of hexadecimal digits, from no ink to full. */
const GLYPHS: Record<string, string | undefined> = font.glyphs;
const FULL_INK = 15;

export function blackPicture({ rows, columns }: ImageSize): Picture {
  return { rows, columns, rgb: new Uint8Array(3 * rows * columns) };
}

function blend(picture: Picture, x: number, y: number, colour: Rgb, share: number): void {
  const { rows, columns, rgb } = picture;
  if (x < 0 || x >= columns || y < 0 || y >= rows) return;
  for (let channel = 0, at = 3 * (y * columns + x); channel < 3; channel++, at++) {
    rgb[at] = Math.round(rgb[at] + share * (colour[channel] - rgb[at]));
  }
}

export function fillBox(
  picture: Picture,
  left: number,
  top: number,
  { rows, columns }: ImageSize,
  colourOfColumn: (column: number) => Rgb,
): void {
  for (let x = 0; x < columns; x++) {
    const colour = colourOfColumn(x);
    for (let y = 0; y < rows; y++) blend(picture, left + x, top + y, colour, 1);
  }
}

/** `part` must fit. */
export function paste(picture: Picture, left: number, top: number, part: Picture): void {
  for (let y = 0; y < part.rows; y++) {
    const row = part.rgb.subarray(3 * y * part.columns, 3 * (y + 1) * part.columns);
    picture.rgb.set(row, 3 * ((top + y) * picture.columns + left));
  }
}

const glyphsOf = (text: string): string[] =>
  Array.from(text, (letter) => GLYPHS[letter] ?? font.glyphs['?']);

export const textWidthPx = (text: string): number => glyphsOf(text).join('').length / font.rows;

/** One line of ASCII. `anchor` is the share of its width that lies left of `x`. */
export function drawText(
  picture: Picture,
  x: number,
  top: number,
  text: string,
  { anchor = 0, colour = WHITE, factor = 1 } = {},
): void {
  let left = Math.round(x - anchor * factor * textWidthPx(text));
  for (const glyph of glyphsOf(text)) {
    const columns = glyph.length / font.rows;
    for (let down = 0; down < factor * font.rows; down++) {
      for (let across = 0; across < factor * columns; across++) {
        const digit = glyph[Math.floor(down / factor) * columns + Math.floor(across / factor)];
        blend(picture, left + across, top + down, colour, Number.parseInt(digit, 16) / FULL_INK);
      }
    }
    left += factor * columns;
  }
}

/** Each pixel repeated `factor` times each way. */
export function magnify(picture: Picture, factor: number): Picture {
  if (factor === 1) return picture;
  const large = blackPicture({ rows: factor * picture.rows, columns: factor * picture.columns });
  for (let y = 0, at = 0; y < large.rows; y++) {
    for (let x = 0; x < large.columns; x++) {
      const from = 3 * (Math.floor(y / factor) * picture.columns + Math.floor(x / factor));
      for (let channel = 0; channel < 3; channel++) large.rgb[at++] = picture.rgb[from + channel];
    }
  }
  return large;
}

export function sideBySide(panels: readonly Picture[]): Picture {
  const columns = panels.reduce((sum, panel) => sum + panel.columns, 0);
  const picture = blackPicture({ rows: Math.max(...panels.map(({ rows }) => rows)), columns });
  let left = 0;
  for (const panel of panels) {
    paste(picture, left, 0, panel);
    left += panel.columns;
  }
  return picture;
}
