import { z } from 'zod';
import {
  InputError,
  isAmbiguousDecimal,
  isRecord,
  parseDecimal,
  parseJson,
  validate,
} from '../basics';
import { enteredGeometrySchema } from '../geometry';

const entrySchema = enteredGeometrySchema.extend({ file: z.string().min(1).optional() });
const fileSchema = z.strictObject({ views: z.array(entrySchema).min(1) });
const KEYS = Object.keys(entrySchema.shape);

/** One view's values, and the file that they are for if that is not left to their order. */
export type GeometryEntry = z.infer<typeof entrySchema>;

/** Reads `{"views": [...]}`, or the list alone, as people write it by hand. */
export function parseGeometryFile(text: string, name: string): GeometryEntry[] {
  const data = parseJson(text, name);
  const file = Array.isArray(data) ? { views: data } : data;
  if (!isRecord(file) || !Array.isArray(file.views)) {
    throw new InputError(`${name}: is not a geometry file; write {"views": [{...}, {...}]}`);
  }
  const views = file.views.map((entry: unknown) => (isRecord(entry) ? tidy(entry, name) : entry));
  return validate(fileSchema, { ...file, views }, name, 'a geometry file').views;
}

function tidy(entry: Record<string, unknown>, name: string): Record<string, unknown> {
  const unknown = Object.keys(entry).find((key) => !KEYS.includes(key));
  if (unknown !== undefined) {
    throw new InputError(
      `${name}: has the unknown key ${JSON.stringify(unknown)}; use ${KEYS.join(', ')}`,
    );
  }
  const given = Object.entries(entry).filter(([, value]) => value !== null);
  for (const [key, value] of given) {
    const twoWays = key === 'file' ? undefined : toList(value).find((item) => isTwoWays(key, item));
    if (twoWays === undefined) continue;
    throw new InputError(
      `${name}: the comma in ${key} ${JSON.stringify(twoWays)} can be read two ways; write a plain number with a decimal point, or a list in [ ]`,
    );
  }
  return Object.fromEntries(given.map(([key, value]) => [key, tidyValue(key, value)]));
}

/** A spacing of "1,2" may be a pair, but none is 0. */
function isTwoWays(key: string, item: unknown): boolean {
  if (typeof item !== 'string') return false;
  return isAmbiguousDecimal(item) || (key === 'pixelSpacingMm' && /^[1-9]\d*,\d+$/.test(item));
}

function tidyValue(key: string, value: unknown): unknown {
  if (key === 'file') return value;
  if (key === 'orientation') {
    return toList(typeof value === 'string' ? value.replace(/,/g, ' ') : value).map((item) =>
      typeof item === 'string' ? item.toUpperCase() : item,
    );
  }
  if (key !== 'pixelSpacingMm') return toNumber(value);
  const spacings = toList(value).map(toNumber);
  return spacings.length === 1 ? [spacings[0], spacings[0]] : spacings;
}

/** Values copied from a header come joined by a backslash. A comma could be a decimal one. */
function toList(value: unknown): unknown[] {
  if (typeof value === 'string') return value.trim().split(/[\\/\s]+/);
  return Array.isArray(value) ? value : [value];
}

function toNumber(value: unknown): unknown {
  const number = typeof value === 'string' ? parseDecimal(value) : NaN;
  return Number.isNaN(number) ? value : number;
}
