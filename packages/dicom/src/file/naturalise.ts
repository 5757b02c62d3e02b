import { data } from 'dcmjs';
import { textsOf, type Dataset } from '../read/attributes';
import { createTextReader, type TextReader } from './character-sets';
import {
  IMPLICIT_ENCODING,
  PIXEL_DATA,
  type Element,
  type ElementReader,
  type Encoding,
} from './elements';

type NumberReader = (view: DataView, at: number, isLittleEndian: boolean) => number;

const NUMBERS = new Map<string, [size: number, read: NumberReader]>([
  ['US', [2, (view, at, little) => view.getUint16(at, little)]],
  ['SS', [2, (view, at, little) => view.getInt16(at, little)]],
  ['UL', [4, (view, at, little) => view.getUint32(at, little)]],
  ['SL', [4, (view, at, little) => view.getInt32(at, little)]],
  ['FL', [4, (view, at, little) => view.getFloat32(at, little)]],
  ['FD', [8, (view, at, little) => view.getFloat64(at, little)]],
  [
    'AT',
    [
      4,
      (view, at, little) => view.getUint16(at, little) * 0x1_0000 + view.getUint16(at + 2, little),
    ],
  ],
]);
const TEXT_VRS = new Set('AE AS CS DA DS DT IS LO LT PN SH ST TM UC UI UR UT'.split(' '));

/** Collects elements under their keywords, and private ones under their tags, as dcmjs does. */
export class DatasetBuilder {
  readonly dataset: Dataset = {};

  constructor(private readText: TextReader = createTextReader([])) {}

  /** Moves the reader past the element. */
  add(element: Element, reader: ElementReader, encoding: Encoding): void {
    const { key, vr } = lookUp(element);
    const isPrivate = (element.tag & 0x1_0000) !== 0;
    if (vr === 'SQ' && !isPrivate) {
      this.dataset[key] = this.readItems(element, reader, encoding);
    } else if (vr === 'SQ' || element.length === null || element.tag === PIXEL_DATA) {
      reader.skip(element, encoding);
    } else {
      const isLittleEndian = encoding.isLittleEndian || element.vr === 'UN';
      this.dataset[key] = this.readValue(vr, reader.take(element.length), isLittleEndian);
    }
    if (key === 'SpecificCharacterSet')
      this.readText = createTextReader(textsOf(this.dataset, key));
  }

  private readItems(sequence: Element, reader: ElementReader, outer: Encoding): Dataset[] {
    const encoding = sequence.vr === 'UN' ? IMPLICIT_ENCODING : outer;
    const items: Dataset[] = [];
    reader.forEachItem(sequence, encoding, (item, itemReader) => {
      const builder = new DatasetBuilder(this.readText);
      itemReader.forEachElement(item, encoding, (element, elementReader) => {
        builder.add(element, elementReader, encoding);
      });
      items.push(builder.dataset);
    });
    return items;
  }

  private readValue(vr: string, bytes: Uint8Array, isLittleEndian: boolean): unknown {
    // Numbers in text stay text, so that a fault can be quoted as it stands.
    if (TEXT_VRS.has(vr)) return this.readText(bytes);
    const number = NUMBERS.get(vr === 'OW' && !isLittleEndian ? 'US' : vr);
    if (!number) return [new Uint8Array(bytes).buffer];
    const [size, read] = number;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    const values = Array.from({ length: Math.floor(bytes.length / size) }, (_, index) =>
      read(view, index * size, isLittleEndian),
    );
    return values.length === 1 ? values[0] : values;
  }
}

function lookUp({ tag, vr }: Element): { key: string; vr: string } {
  const hex = tag.toString(16).toUpperCase().padStart(8, '0');
  const entry = data.DicomMetaDictionary.dictionary[`(${hex.slice(0, 4)},${hex.slice(4)})`];
  const key = entry?.name ?? hex;
  if (vr && vr !== 'UN') return { key, vr };
  if (/^...[13579BDF]00[1-9A-F].$/.test(hex)) return { key: hex, vr: 'LO' };
  // The dictionary's `xs` is US or SS.
  return { key, vr: entry?.vr === 'xs' ? 'US' : (entry?.vr ?? 'UN') };
}
