import { InputError } from '@vessel3d/core/basics';
import type { Run, StoredPixels } from '@vessel3d/core/run';
import { describeRun, pixelLayoutOf, type Dataset } from '../read';
import { readFrames } from './frames';
import { readHeader } from './header';

/** The run takes over `bytes`: its frames may lie in them, with their spare bits cleared. */
export async function readRun(
  bytes: Uint8Array,
  name: string,
): Promise<{ dataset: Dataset; run: Run }> {
  const header = readHeader(bytes, name);
  const description = describeRun(header.dataset, name);
  if (!description.id) {
    throw new InputError(`${name}: it has no SOP Instance UID; export the run again.`);
  }
  const frames = await readFrames(header, description);
  return { dataset: header.dataset, run: { description, frames } };
}

/** The stored values of any grey image. They may lie in `bytes` too. */
export function readImageFrames(bytes: Uint8Array, name: string): Promise<StoredPixels[]> {
  const header = readHeader(bytes, name);
  return readFrames(header, pixelLayoutOf(header.dataset, name));
}
