import { InputError } from '@vessel3d/core/basics';
import { findingsOf, reportOf } from '@vessel3d/core/findings';
import type { OutputKind } from '@vessel3d/core/output-kinds';
import { volumeOf } from '@vessel3d/core/reconstruct';
import { identify } from '../read';
import { writeArrivalMap } from './arrival-map';
import { writeCaptures } from './captures';
import { assertSourcesOf } from './case';
import type { Saving } from './derived';
import type { DicomObject } from './encode';
import { volumeIdentity } from './identity';
import { writeReport } from './report';
import { writeSegmentation } from './segmentation';
import { writeSurface } from './surface';
import { writeVolume } from './volume';

export type ResultToSave = Omit<Saving, 'report'>;

const WRITERS: Record<OutputKind, (saving: Saving) => DicomObject[]> = {
  volume: ({ model, sources, report }) => {
    const volume = volumeOf(model);
    return [writeVolume(volume, sources, report, volumeIdentity(model, sources))];
  },
  segmentation: (saving) => [writeSegmentation(saving)],
  arrivalMap: writeArrivalMap,
  captures: writeCaptures,
  report: (saving) => [writeReport(saving, findingsOf(saving))],
  surface: (saving) => [writeSurface(saving)],
};

/** The same result always gives the same UIDs. Only the Segmentation refers to another output, the volume. */
export function writeOutputs(kind: OutputKind, result: ResultToSave): DicomObject[] {
  assertSourcesOf(result.case, result.sources);
  const runIds = result.sources.map((source) => identify(source).sopInstanceUid);
  if (!result.model.planes.every(({ runId }) => runIds.includes(runId))) {
    throw new InputError('The vessels were made from other runs than these; reconstruct again.');
  }
  return WRITERS[kind]({ ...result, report: reportOf(result) });
}
