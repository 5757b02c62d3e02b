/**
 * Text by Specific Character Set (PS3.3 C.12.1.1.2), with the escapes of ISO 2022. Not
 * dicom-character-set, which refuses Latin-9, and garbles undeclared Latin-1 and Korean without its escape.
 */

interface CharacterSet {
  /** The ISO-IR number in the defined term. */
  registration: string;
  /** What follows ESC to switch to it. */
  escape: string;
  /** TextDecoder's name for it. */
  label: string;
}

const LATIN_1 = 'latin1';
const KANJI = '$B';
const SUPPLEMENTARY_KANJI = '$(D';
const ESC = 0x1b;

const SETS: CharacterSet[] = [
  ['100', '-A', LATIN_1],
  ['101', '-B', 'iso-8859-2'],
  ['109', '-C', 'iso-8859-3'],
  ['110', '-D', 'iso-8859-4'],
  ['144', '-L', 'iso-8859-5'],
  ['127', '-G', 'iso-8859-6'],
  ['126', '-F', 'iso-8859-7'],
  ['138', '-H', 'iso-8859-8'],
  ['148', '-M', 'iso-8859-9'],
  ['203', '-b', 'iso-8859-15'],
  ['166', '-T', 'tis-620'],
  ['13', ')I', 'shift_jis'],
  ['149', '$)C', 'euc-kr'],
  ['58', '$)A', 'gbk'],
].map(([registration, escape, label]) => ({ registration, escape, label }));

/** These have no escapes. */
const WHOLE_SETS = new Map([
  ['ISO_IR 192', 'utf-8'],
  ['GB18030', 'gb18030'],
  ['GBK', 'gbk'],
]);

export type TextReader = (bytes: Uint8Array) => string;

export function createTextReader(terms: readonly string[]): TextReader {
  const whole = WHOLE_SETS.get(terms[0]);
  if (whole) return (bytes) => decode(whole, bytes);
  const numbers = terms.map((term) => /\d+$/.exec(term)?.[0]);
  const declared = numbers.flatMap((number) => SETS.filter((set) => set.registration === number));
  const label = declared.at(0)?.label;
  return (bytes) => (bytes.includes(ESC) ? decodeEscaped(label, bytes) : decode(label, bytes));
}

/** Undeclared text beyond ASCII is in practice UTF-8 or Latin-1, and only one of them can fail. */
function decode(label: string | undefined, bytes: Uint8Array): string {
  if (label) return new TextDecoder(label).decode(bytes);
  const text = decode('utf-8', bytes);
  return text.includes('\uFFFD') ? decode(LATIN_1, bytes) : text;
}

function decodeEscaped(initialLabel: string | undefined, bytes: Uint8Array): string {
  const [first, ...rest] = Array.from(bytes, (byte) => String.fromCharCode(byte))
    .join('')
    .split(String.fromCharCode(ESC));
  let label = initialLabel;
  const pieces = rest.map((piece) => {
    const escape = /^[ -/]*[0-~]/.exec(piece)?.[0] ?? '';
    const codes = toCodes(piece.slice(escape.length));
    if (escape === KANJI || escape === SUPPLEMENTARY_KANJI) return decodeKanji(escape, codes);
    label = SETS.find((set) => set.escape === escape)?.label ?? label;
    return decode(label, codes);
  });
  return decode(initialLabel, toCodes(first)) + pieces.join('');
}

function toCodes(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** EUC-JP holds both sets: each byte with its top bit set, and the second set after 0x8F. */
function decodeKanji(escape: string, codes: Uint8Array): string {
  const isSupplementary = escape === SUPPLEMENTARY_KANJI;
  const euc = Array.from(codes).flatMap((code, index) => {
    if (code <= 0x20) return [code];
    return isSupplementary && index % 2 === 0 ? [0x8f, code | 0x80] : [code | 0x80];
  });
  return decode('euc-jp', Uint8Array.from(euc));
}
