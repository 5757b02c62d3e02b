import { InputError } from '@vessel3d/core/basics';
import type { Run } from '@vessel3d/core/run';
import { describeRun, type Dataset } from '../read';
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
