import { PRODUCT } from '@vessel3d/core/basics';
import { breakTextIntoLines, PageSizes, PDFDocument, StandardFonts, type PDFPage } from 'pdf-lib';

export interface KeyImage {
  caption: string;
  /** As base64. */
  jpeg: string;
}

/** In points. */
const PAGE = { margin: 56, font: 10, line: 14, picture: 300 };
const LOST_LETTERS =
  'A ? may stand for a letter that this font lacks. The structured report has them all.';

/** On A4. Every page starts with `heading`, so that none can be taken for another patient's. */
export async function reportPdf(
  heading: string,
  text: string,
  keyImages: readonly KeyImage[],
): Promise<Uint8Array> {
  const pdf = await PDFDocument.create({ updateMetadata: false });
  pdf.setProducer(PRODUCT.name);
  const font = await pdf.embedFont(StandardFonts.Helvetica);
  const [width, height] = PageSizes.A4.map((side) => side - 2 * PAGE.margin);
  const known = new Set(font.getCharacterSet());
  const legible = (line: string): string =>
    Array.from(line.normalize().replace(/\s/g, ' '), (letter) =>
      known.has(letter.codePointAt(0) ?? 0) ? letter : '?',
    ).join('');
  const widthOf = (line: string): number => font.widthOfTextAtSize(line, PAGE.font);
  const linesOf = (paragraph: string): string[] =>
    breakTextIntoLines(legible(paragraph) || ' ', [' '], width, widthOf).flatMap((line) =>
      widthOf(line.trimEnd()) > width ? breakTextIntoLines(line, [''], width, widthOf) : line,
    );

  let page: PDFPage | undefined;
  let left = 0;
  /** The page, and the lower edge, for something of this height. */
  function take(points: number): { on: PDFPage; x: number; y: number } {
    if (!page || left < points) {
      [page, left] = [pdf.addPage(PageSizes.A4), height];
      write(`${heading}\n`);
    }
    left -= points;
    return { on: page, x: PAGE.margin, y: PAGE.margin + left };
  }
  function write(paragraphs: string): void {
    for (const line of paragraphs.split(/\r?\n/).flatMap(linesOf)) {
      const { on, ...place } = take(PAGE.line);
      on.drawText(line, { ...place, font, size: PAGE.font });
    }
  }

  write(text);
  for (const { caption, jpeg } of keyImages) {
    const image = await pdf.embedJpg(jpeg);
    const size = image.scaleToFit(width, PAGE.picture);
    // The caption stays on its picture's page.
    if (left < size.height + 3 * PAGE.line) left = 0;
    const { on, ...place } = take(size.height + PAGE.line);
    on.drawImage(image, { ...place, ...size });
    write(caption);
  }
  const all = [heading, text, ...keyImages.map(({ caption }) => caption)].join(' ');
  if (legible(all).split('?').length > all.split('?').length) write(`\n${LOST_LETTERS}`);
  return pdf.save();
}
