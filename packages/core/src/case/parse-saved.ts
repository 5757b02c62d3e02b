import { ANNOTATION_VERSION, annotationSchema, type Annotation } from '../trace';
import { isRecord, parseJson, refuseNewer, validate } from '../basics';
import { CASE_VERSION, storedCaseSchema, type Case, type StoredCase } from './case';
import { fromVersion1, withMigratedReport } from './migrations';
import { REPORT_VERSION } from './report';

/** Of any released version. */
export function parseCase(text: string, name: string): Case {
  const written = parseJson(text, name);
  refuseNewer(written, CASE_VERSION, name);
  const isVersion1 = isRecord(written) && written.version === 1;
  const data = isVersion1 ? fromVersion1(written) : written;
  if (isRecord(data)) {
    refuseNewer(data.annotation, ANNOTATION_VERSION, name);
    for (const one of [data.acquisitions].flat()) {
      if (isRecord(one) && isRecord(one.result))
        refuseNewer(one.result.report, REPORT_VERSION, name);
    }
  }
  const stored = validate(storedCaseSchema, data, name, 'a saved case');
  const { result = null, ...lead } = stored.acquisitions[0];
  const opened = { ...stored, acquisitions: stored.acquisitions.with(0, lead), result };
  return isVersion1 ? withMigratedReport(opened) : opened;
}

export function formatCase({ result, ...work }: Case): string {
  const [lead, ...added] = work.acquisitions;
  const shiftMm = result?.report.secondPair?.shiftMm;
  const pose =
    shiftMm &&
    [...shiftMm, 1].map((mm, row) => [0, 1, 2].map((at) => Number(at === row)).concat(mm));
  const stored: StoredCase = {
    ...work,
    acquisitions: [
      { ...lead, result: result ?? undefined },
      ...added.map((one, at) => (at ? one : { ...one, pose })),
    ],
  };
  return JSON.stringify(stored);
}

export function parseAnnotation(text: string, name: string): Annotation {
  const data = parseJson(text, name);
  refuseNewer(data, ANNOTATION_VERSION, name);
  return validate(annotationSchema, data, name, 'an annotation');
}
