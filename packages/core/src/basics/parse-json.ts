import type { z } from 'zod';
import { InputError, messageOf } from './input-error';
import { PRODUCT } from './product';

const STRING = /"(?:[^"\\\n]|\\.)*"/.source;
const COMMENTS = new RegExp(String.raw`${STRING}|(?:\/\/|#).*|\/\*[^]*?\*\/`, 'g');
const LAST_COMMAS = new RegExp(String.raw`${STRING}|,(?=\s*[\]}])`, 'g');
const DECIMAL_COMMA = /:\s*(-?\d+,\d+)/;

/**
 * JSON as people write it, with comments and a comma after a list's last item. `trim` also drops a
 * byte order mark. DICOM may pad it with a NUL.
 */
export function parseJson(text: string, name: string): unknown {
  const content = text.replace(/\0$/, '').trim();
  if (!content) throw new InputError(`${name}: is empty`);
  try {
    return JSON.parse(content);
  } catch {
    return parsePlain(blank(blank(content, COMMENTS), LAST_COMMAS), name);
  }
}

/** Keeps the strings, and the place of all else. */
function blank(text: string, pattern: RegExp): string {
  return text.replace(pattern, (found) => (found[0] === '"' ? found : found.replace(/./g, ' ')));
}

function parsePlain(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const comma = DECIMAL_COMMA.exec(text)?.[1];
    const cause = comma
      ? `${comma} has a comma: write a decimal point, and no mark between thousands`
      : messageOf(error).replace(/[\s\p{Cc}]+/gu, ' ');
    throw new InputError(`${name}: is not valid JSON (${cause})`);
  }
}

/** `kind` names what the file should be, with its article. Only the first fault is told. */
export function validate<T>(schema: z.ZodType<T>, data: unknown, name: string, kind: string): T {
  const result = schema.safeParse(data);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const steps = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`));
  const place = steps.length ? `${steps.join('').replace(/^\./, '')}: ` : '';
  throw new InputError(`${name}: is not ${kind} (${place}${message})`);
}

export function isRecord(data: unknown): data is Record<string, unknown> {
  return typeof data === 'object' && data !== null && !Array.isArray(data);
}

/** Reading a newer format would drop what this version does not know, and a save would lose it. */
export function refuseNewer(data: unknown, newestKnown: number, name: string): void {
  if (!isRecord(data) || typeof data.version !== 'number' || data.version <= newestKnown) return;
  throw new InputError(
    `${name}: has format version ${data.version}, and this ${PRODUCT.name} reads up to ${newestKnown}; update ${PRODUCT.name}`,
  );
}
