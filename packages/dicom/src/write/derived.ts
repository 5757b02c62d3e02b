import { RESEARCH_LABEL } from '@vessel3d/core/basics';
import type { Report } from '@vessel3d/core/case';
import { isUnscaled, marksOf, type Result } from '@vessel3d/core/findings';
import type { Dataset } from '../read';
import type { Attributes } from './elements';
import type { Instance } from './encode';
import type { Identity } from './identity';
import { createInstance, takeTime } from './new-series';
import { copyStudy } from './sources';
import { LONG_STRING, validLines, validString } from './valid-text';

/** A result, with its report and the runs that it was made from. */
export interface Saving extends Result {
  report: Report;
  sources: readonly Dataset[];
}

/** After any series that a scanner numbers. Each plane's capture adds its number to the movie's. */
export const SERIES_NUMBERS = {
  volume: 9001,
  case: 9002,
  segmentation: 9003,
  arrivalMap: 9004,
  report: 9005,
  surface: 9006,
  captures: 9010,
};

/** For grey images of several frames. */
export const IMAGE_FLAGS: Attributes = {
  ContentQualification: 'RESEARCH',
  BurnedInAnnotation: 'NO',
  PresentationLUTShape: 'IDENTITY',
  AcquisitionContextSequence: [],
};

/** The only instance of a series whose description says that it is research, and if it is unscaled. */
export function derivedInstance(
  { sources, report }: Pick<Saving, 'sources' | 'report'>,
  { seriesUid, sopInstanceUid }: Identity,
  series: { sopClassUid: string; modality: string; number: number; name: string },
): Instance {
  const label = isUnscaled(report) ? `${RESEARCH_LABEL}, UNSCALED` : RESEARCH_LABEL;
  return {
    ...createInstance(copyStudy(sources), series.sopClassUid, takeTime()),
    SeriesInstanceUID: seriesUid,
    SOPInstanceUID: sopInstanceUid,
    Modality: series.modality,
    SeriesNumber: series.number,
    SeriesDescription: validString(`${label} (${series.name})`, LONG_STRING),
  };
}

export function commentsOn(report: Report): string {
  const heading = `${marksOf(report).join('. ')}. Method: ${report.method}.`;
  return validLines([heading, ...report.warnings], 'The saved case has every warning.');
}

/** The Content Identification macro. */
export function contentLabel(label: string, report: Report): Attributes {
  return { ContentLabel: label, ContentDescription: marksOf(report)[0], ContentCreatorName: '' };
}
