import { z } from 'zod';
import { InputError } from '../basics';
import { enteredGeometrySchema } from '../geometry';
import { isRecord, parseJson, validate } from './parse-json';

const entrySchema = enteredGeometrySchema.extend({ file: z.string().min(1).optional() });
const fileSchema = z.strictObject({ views: z.array(entrySchema).min(1) });
const KEYS = Object.keys(entrySchema.shape);
const DECIMAL = /^\s*[+-]?\d+(\.\d+)?\s*$/;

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
    throw new InputError(`${name}: has the unknown key "${unknown}"; use ${KEYS.join(', ')}`);
  }
  const given = Object.entries(entry).filter(([, value]) => value !== null);
  return Object.fromEntries(given.map(([key, value]) => [key, tidyValue(key, value)]));
}

function tidyValue(key: string, value: unknown): unknown {
  if (key === 'file') return value;
  if (key === 'orientation') {
    return toList(value).map((item) => (typeof item === 'string' ? item.toUpperCase() : item));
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
  return typeof value === 'string' && DECIMAL.test(value) ? Number(value) : value;
}
