import { data } from 'dcmjs';

const NUMBER_VRS = ['DS', 'IS'];
const SPLIT_VRS = [...NUMBER_VRS, 'CS', 'UI', 'DA', 'TM', 'DT', 'SH', 'LO'];

/** An attribute's text as OHIF expects it: without padding, as a list if it is several, and as numbers. */
export function parsedText(keyword: string, text: string): unknown {
  const vr = data.DicomMetaDictionary.nameMap[keyword]?.vr ?? '';
  if (!SPLIT_VRS.includes(vr)) return text;
  const values = text.split('\\').map((part) => {
    const value = part.replace(/(?<![ \0])[ \0]+$/, '');
    // What is no number stays text, so that its fault can be quoted.
    return NUMBER_VRS.includes(vr) && value && Number.isFinite(Number(value))
      ? Number(value)
      : value;
  });
  return values.length > 1 ? values : values[0];
}
