import type { z } from 'zod';
import { InputError, messageOf, PRODUCT } from '../basics';

/** JSON as editors save it: `trim` also drops a byte order mark. DICOM may pad it with a NUL. */
export function parseJson(text: string, name: string): unknown {
  const content = text.replace(/\0$/, '').trim();
  if (!content) throw new InputError(`${name}: is empty`);
  try {
    return JSON.parse(content);
  } catch (error) {
    throw new InputError(`${name}: is not valid JSON (${messageOf(error).replace(/\s+/g, ' ')})`);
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
