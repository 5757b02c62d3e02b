import { InputError } from '@vessel3d/core/basics';
import { assertAnswered, findingsOf, requireTree, treeOf } from '@vessel3d/core/findings';
import type { OutputKind } from '@vessel3d/core/output-kinds';
import { volumeOf } from '@vessel3d/core/projector';
import { identify } from '../read';
import { writeArrivalMap } from './arrival-map';
import { writeCaptures } from './captures';
import { assertSourcesOf } from './case';
import type { Saving, TreeSaving } from './derived';
import type { DicomObject } from './encode';
import { volumeIdentity } from './identity';
import { writeOnScan } from './on-scan';
import { writePerfusionMaps } from './perfusion-maps';
import { writeReport } from './report';
import { writeSegmentation } from './segmentation';
import { assertOfOnePatient } from './sources';
import { writeSurface } from './surface';
import { writeVolume } from './volume';

export type ResultToSave = Omit<Saving, 'report'>;

const ofTree =
  (write: (saving: TreeSaving) => DicomObject | DicomObject[]) =>
  (saving: Saving): DicomObject[] =>
    [write({ ...saving, ...requireTree(saving) })].flat();

const WRITERS: Record<OutputKind, (saving: Saving) => DicomObject[]> = {
  volume: ofTree(({ case: { saveNumber }, model, sources, report }) =>
    writeVolume(
      volumeOf(model),
      sources,
      report,
      saveNumber,
      volumeIdentity(model, sources, report),
    ),
  ),
  segmentation: ofTree(writeSegmentation),
  arrivalMap: ofTree(writeArrivalMap),
  captures: writeCaptures,
  report: (saving) => [writeReport(saving, findingsOf(saving))],
  surface: ofTree(writeSurface),
  onScan: ofTree(writeOnScan),
  perfusion: writePerfusionMaps,
};

/** The same result always gives the same UIDs. Only the Segmentation refers to another output, the volume. */
export function writeOutputs(kind: OutputKind, result: ResultToSave): DicomObject[] {
  assertAnswered(result);
  assertOfOnePatient(result.sources);
  assertSourcesOf(result.case, result.sources);
  const runIds = result.sources.map((source) => identify(source).sopInstanceUid);
  if (result.model?.planes.some(({ runId }) => !runIds.includes(runId))) {
    throw new InputError('The vessels were made from other runs than these; reconstruct again.');
  }
  return WRITERS[kind]({ ...result, report: treeOf(result)?.report });
}
