import { PRODUCT, RESEARCH_LABEL } from '@vessel3d/core/basics';
import type { Report } from '@vessel3d/core/case';
import {
  caveatsOfReport,
  isUnscaled,
  sentence,
  UNSCALED,
  type Caveats,
  type Result,
  type TreeResult,
} from '@vessel3d/core/findings';
import type { Dataset, ScanSeries } from '../read';
import type { Attributes } from './elements';
import type { Instance } from './encode';
import type { Identity } from './identity';
import { createInstance, takeTime, type LocalTime } from './new-series';
import { copyStudy } from './sources';
import { LONG_STRING, validLines, validString } from './valid-text';

/** A result, with the runs that it was made from. It has a report if its tree is shown. */
export interface Saving extends Result {
  report?: Report;
  sources: readonly Dataset[];
  /** The case's scan, while it is at hand. */
  scan?: ScanSeries;
  /** An image of the study that the object joins, if that is not the runs'. */
  joins?: Dataset;
}

export type TreeSaving = Saving & TreeResult;

/** Of a first save: after any series that a scanner numbers. Each plane's capture adds its number to the movie's. */
export const SERIES_NUMBERS = {
  volume: 9001,
  case: 9002,
  segmentation: 9003,
  arrivalMap: 9004,
  report: 9005,
  surface: 9006,
  registration: 9007,
  structureSet: 9008,
  captures: 9010,
  /** And up, by plane and quantity. */
  perfusion: 9030,
  studyReport: 9090,
  studyPdf: 9091,
};

/** Viewers list series by rising number, so each save goes before the last, down to 1001. */
const EARLIER = { bySave: 100, mostSaves: 80 };

/** How a series list shows an object of a save. It cuts a description short, so what differs comes first. */
export function listing(
  { number, name }: { number: number; name: string },
  saveNumber = 1,
  { time }: LocalTime,
): { SeriesNumber: number; SeriesDescription: string } {
  return {
    SeriesNumber: number - EARLIER.bySave * Math.min(saveNumber - 1, EARLIER.mostSaves),
    SeriesDescription: `v${saveNumber} ${time.slice(0, 2)}:${time.slice(2, 4)} ${name}`,
  };
}

/** For grey images of several frames. */
export const IMAGE_FLAGS: Attributes = {
  ContentQualification: 'RESEARCH',
  BurnedInAnnotation: 'NO',
  PresentationLUTShape: 'IDENTITY',
  AcquisitionContextSequence: [],
};

export type Listed = Pick<Saving, 'sources' | 'report' | 'joins'> & {
  case: Pick<Saving['case'], 'saveNumber'>;
};

/** The only instance of a series whose description says that it is research, and first of all if it is unscaled. */
export function derivedInstance(
  saving: Listed,
  { seriesUid, sopInstanceUid }: Identity,
  series: { sopClassUid: string; modality: string; number: number; name: string },
): Instance {
  const now = takeTime();
  const { SeriesNumber, SeriesDescription } = listing(series, saving.case.saveNumber, now);
  const scale = saving.report && isUnscaled(saving.report) ? `${UNSCALED} ` : '';
  return {
    ...createInstance(
      copyStudy(saving.joins ? [saving.joins] : saving.sources),
      series.sopClassUid,
      now,
    ),
    SeriesInstanceUID: seriesUid,
    SOPInstanceUID: sopInstanceUid,
    Modality: series.modality,
    SeriesNumber,
    ProtocolName:
      saving.report && validString(`${PRODUCT.name} ${saving.report.method}`, LONG_STRING),
    SeriesDescription: validString(`${scale}${SeriesDescription} (${RESEARCH_LABEL})`, LONG_STRING),
  };
}

export function commentsOn({ marks, reasons, warnings }: Caveats, report?: Report): string {
  const heading = [...marks, ...reasons, ...(report ? [`Method: ${report.method}`] : [])];
  return validLines(
    [heading.map(sentence).join(' '), ...warnings],
    'The saved case has every warning.',
  );
}

/** The Image Comments of what shows a reconstruction. */
export const commentsOn3d = (report: Report): string => commentsOn(caveatsOfReport(report), report);

/** The Content Identification macro. */
export function contentLabel(label: string, report: Report): Attributes {
  const [ContentDescription] = caveatsOfReport(report).marks;
  return { ContentLabel: label, ContentDescription, ContentCreatorName: '' };
}
