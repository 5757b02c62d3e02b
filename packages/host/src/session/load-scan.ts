import { InputError, RESEARCH_LABEL } from '@vessel3d/core/basics';
import { FEWEST_SLICES } from '@vessel3d/core/scan';
import {
  describeOtherPatient,
  describeScan,
  identify,
  isScanImage,
  loadScan,
  pixelLayoutOf,
  seriesTitle,
  type Dataset,
} from '@vessel3d/dicom/read';
import { transfer } from 'comlink';
import { forgetImages, FrameError, loadImages, storedValuesOf } from '../images';
import { displaySetsOf, loadSeries, seriesOfPatient, type SeriesOfPatient } from '../ohif';
import { strings } from '../strings';
import type { FoundScan } from '../worker';
import type { OpenCase } from './open-case';

const text = strings.scan;

export interface ScanChoice {
  studyUid: string;
  seriesUid: string;
  title: string;
}

const isOurs = (description: unknown): boolean => String(description).includes(RESEARCH_LABEL);

/** A list of series does not tell an X-Ray 3D from a run. */
function mayBeScan({
  modality,
  description = '',
  numSeriesInstances = 0,
}: SeriesOfPatient): boolean {
  if (modality !== 'XA') return modality === 'CT' || modality === 'MR';
  return !isOurs(description) && (numSeriesInstances >= FEWEST_SLICES || /3D/i.test(description));
}

/** The CT, MR and X-Ray 3D series of this study, and then those of the patient's others. */
export async function listScans({ host, runs, studyUid }: OpenCase): Promise<ScanChoice[]> {
  const own = displaySetsOf(host, studyUid)
    .map(({ instances }) => instances[0])
    .filter((first) => isScanImage(first) && !isOurs(first.SeriesDescription))
    .map((first) => ({
      studyUid,
      seriesUid: identify(first).seriesUid,
      title: seriesTitle(first),
    }));
  const others = (await seriesOfPatient(host, identify(runs[0].dataset).patientId))
    .filter((series) => series.study.studyInstanceUid !== studyUid && mayBeScan(series))
    .map(({ study, seriesInstanceUid, modality, seriesNumber, description }) => ({
      studyUid: study.studyInstanceUid,
      seriesUid: seriesInstanceUid,
      title: text.ofStudy(
        [modality, seriesNumber, description].filter(Boolean).join(' '),
        study.date,
      ),
    }));
  return [...new Map([...own, ...others].map((one) => [one.seriesUid, one])).values()];
}

/** Reads a scan through the viewer's own loader, and has the worker find its vessels and keep them. */
export async function openScan(
  open: OpenCase,
  uids: Omit<ScanChoice, 'title'>,
): Promise<FoundScan & { title: string }> {
  const { host, signal } = open;
  const displaySets = await loadSeries(host, uids);
  const instances = displaySets.flatMap((displaySet) => displaySet.instances);
  if (!instances.length) throw new InputError(text.gone);
  const title = seriesTitle(instances[0]);
  const other = instances
    .map((one) => describeOtherPatient(open.runs[0].dataset, one))
    .find(Boolean);
  if (other) throw new InputError(text.otherPatient(title, other));
  const series = describeScan(instances, title);

  const loaded = await Promise.all(displaySets.map((one) => loadImages(host, one, signal))).catch(
    (error: unknown) => {
      throw error instanceof FrameError
        ? new InputError(strings.runs.frameFailed(title, error.frameNumber))
        : error;
    },
  );
  const unsorted = loaded.flat();
  const layoutOf = (instance: Dataset): ReturnType<typeof pixelLayoutOf> =>
    pixelLayoutOf(instance, title);
  const byInstance = instances.map((one) => unsorted.splice(0, layoutOf(one).frameCount));
  const scan = await loadScan(series, (image) =>
    Promise.resolve(
      storedValuesOf(byInstance[image], instances[image], layoutOf(instances[image])),
    ),
  );
  for (const displaySet of displaySets) forgetImages(host, displaySet);
  const found = await open.computeWithoutRuns((worker) =>
    worker.addScan(series, transfer(scan, [scan.values.buffer])),
  );
  return { ...found, title };
}
