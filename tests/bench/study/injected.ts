import { isInputError } from '@vessel3d/core/basics';
import { withAssumedBiplane } from '@vessel3d/core/case';
import { obstacleTo3d } from '@vessel3d/core/findings';
import { DEFAULT_RECONSTRUCTION } from '@vessel3d/core/methods';
import { lookAt, stumpIn, type Injected } from '@vessel3d/core/study';
import { join } from 'node:path';
import { planeFiles } from '../support/flow-reference';
import { openFiles } from '../support/from-files';

export type Opened = Awaited<ReturnType<typeof openFiles>>;

export const openPair = (folder: string): Promise<Opened> => openFiles(planeFiles(folder));

export async function openRealPair(data: string, name: string): Promise<Opened> {
  const opened = await openFiles(
    ['frontal', 'lateral'].map((view) => join(data, `data/real-pairs/${name}-${view}.dcm`)),
  );
  return { ...opened, input: withAssumedBiplane(opened.input, 'left') };
}

/** Null if it is refused. */
export async function reconstructed({ pipeline, input }: Opened): Promise<Injected | null> {
  const found = await pipeline.findVessels(input, DEFAULT_RECONSTRUCTION).catch(refused);
  return found && !obstacleTo3d(found.case)
    ? lookAt(pipeline, found.case)
    : stumpIn(pipeline, input);
}

export const atOnce = ({ pipeline, input }: Opened): Promise<Injected | null> =>
  lookAt(pipeline, input).catch(refused);

function refused(error: unknown): null {
  if (isInputError(error)) return null;
  throw error;
}
