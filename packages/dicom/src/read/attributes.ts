/**
 * Attributes by DICOM keyword, as dcmjs and OHIF naturalise them. One attribute may arrive as a
 * scalar, an array or a joined string, and may be inherited: read it by key, with the readers below.
 */
export type Dataset = Record<string, unknown>;

const DECIMAL = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;
/** The look-behind keeps a long blank in a damaged value from taking minutes. */
const PADDING = /^[\s\0]+|(?<![\s\0])[\s\0]+$/g;

function isRecord(value: unknown): value is Dataset {
  return typeof value === 'object' && value !== null;
}

function valuesOf(dataset: Dataset, key: string): unknown[] {
  const value = dataset[key];
  if (Array.isArray(value)) return Array.from(value as unknown[]);
  return value === undefined || value === null ? [] : [value];
}

function asText(value: unknown): string {
  const isScalar = typeof value === 'string' || typeof value === 'number';
  return isScalar || value instanceof String ? String(value) : '';
}

/** All values as one string, joined as in a file; empty if there is none. */
export function textOf(dataset: Dataset, key: string): string {
  return valuesOf(dataset, key).map(asText).join('\\').replace(PADDING, '');
}

/** Each value in its place, so some may be empty; none at all if all are. */
export function textsOf(dataset: Dataset, key: string): string[] {
  const texts = textOf(dataset, key)
    .split('\\')
    .map((text) => text.replace(PADDING, ''));
  return texts.some(Boolean) ? texts : [];
}

/** A value that is empty or not a number is NaN, never 0. Some locales write a decimal comma. */
export function numbersOf(dataset: Dataset, key: string): number[] {
  return textsOf(dataset, key).map((text) =>
    DECIMAL.test(text) ? Number(text.replace(',', '.')) : NaN,
  );
}

export function numberOf(dataset: Dataset, key: string): number | null {
  const [first] = numbersOf(dataset, key);
  return Number.isFinite(first) ? first : null;
}

export function itemsOf(dataset: Dataset, key: string): Dataset[] {
  return valuesOf(dataset, key).filter(isRecord);
}

/** A person's name as a file holds it, from a string or from DICOM JSON's groups. */
export function personNameOf(dataset: Dataset, key: string): string {
  const [name] = valuesOf(dataset, key);
  if (!isRecord(name) || name instanceof String) return asText(name).replace(PADDING, '');
  return ['Alphabetic', 'Ideographic', 'Phonetic']
    .map((group) => textOf(name, group))
    .join('=')
    .replace(/=+$/, '');
}

/** A binary attribute's bytes; null if it is absent, or an archive has not yet sent it. */
export function bytesOf(dataset: Dataset, key: string): Uint8Array | null {
  const [value] = valuesOf(dataset, key);
  if (ArrayBuffer.isView(value)) {
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  }
  if (!isRecord(value)) return null;
  // Not `instanceof`, which fails for a buffer from another realm.
  if (typeof value.byteLength === 'number') return new Uint8Array(value as unknown as ArrayBuffer);
  if (typeof value.InlineBinary === 'string') return decodeBase64(value.InlineBinary);
  // OHIF keeps bulk data that it has fetched beside the address.
  return bytesOf(value, 'Value');
}

function decodeBase64(text: string): Uint8Array | null {
  try {
    return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  } catch {
    return null;
  }
}

/** An Enhanced XA frame's functional group, else the shared one, else the top level of classic XA. */
export function groupOf(dataset: Dataset, sequence: string, frame = 0): Dataset {
  const perFrame = dataset.PerFrameFunctionalGroupsSequence;
  const own: unknown = Array.isArray(perFrame) ? perFrame[frame] : perFrame;
  const holders = [own, ...itemsOf(dataset, 'SharedFunctionalGroupsSequence')].filter(isRecord);
  return holders.flatMap((holder) => itemsOf(holder, sequence))[0] ?? dataset;
}

/** Enough for a UID. A damaged value must not swamp a message. */
const QUOTED_LENGTH = 64;

/** Header text made fit for a message of one line. */
export function printable(text: string): string {
  const line = text.replace(/\p{Cc}+/gu, ' ');
  return line.length > QUOTED_LENGTH ? `${line.slice(0, QUOTED_LENGTH)}…` : line;
}

/** An attribute for a message, as in "Frame Time (0)". */
export function quote(dataset: Dataset, key: string): string {
  const words = key.replace(/(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, ' ');
  return `${words} (${printable(textOf(dataset, key)) || 'empty'})`;
}
