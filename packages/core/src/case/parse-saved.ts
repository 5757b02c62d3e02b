import { ANNOTATION_VERSION, annotationSchema, type Annotation } from '../trace';
import { CASE_VERSION, caseSchema, type Case } from './case';
import { withMigratedReport } from './migrate-report';
import { isRecord, parseJson, refuseNewer, validate } from '../basics';
import { REPORT_VERSION } from './report';

export function parseCase(text: string, name: string): Case {
  const data = parseJson(text, name);
  refuseNewer(data, CASE_VERSION, name);
  if (isRecord(data)) {
    refuseNewer(data.annotation, ANNOTATION_VERSION, name);
    if (isRecord(data.result)) refuseNewer(data.result.report, REPORT_VERSION, name);
  }
  return withMigratedReport(validate(caseSchema, data, name, 'a saved case'));
}

export function parseAnnotation(text: string, name: string): Annotation {
  const data = parseJson(text, name);
  refuseNewer(data, ANNOTATION_VERSION, name);
  return validate(annotationSchema, data, name, 'an annotation');
}
