import type { Dataset } from '@vessel3d/dicom/read';
import { bareRun } from '../../../../dicom/src/testing/datasets';
import { readStudy } from '../study-runs';

export const studyOf = (...datasets: Dataset[]) =>
  readStudy(
    datasets.map((instance, index) => ({
      displaySetInstanceUID: String(index),
      StudyInstanceUID: instance.StudyInstanceUID as string,
      SOPClassHandlerId: '',
      instances: [instance],
    })),
  );

/** The headers of two runs. */
export const headersWith = (more: Dataset = {}) =>
  [1, 2].map((number) => ({
    ...bareRun(),
    PatientID: 'P1',
    StudyInstanceUID: '1.9',
    SeriesInstanceUID: `1.8.${number}`,
    SOPInstanceUID: `1.${number}`,
    SeriesNumber: number,
    ...more,
  }));

export const runsWith = (more?: Dataset) => studyOf(...headersWith(more)).runs;
