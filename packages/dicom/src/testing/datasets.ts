import type { Dataset } from '../read';

export const XA = '1.2.840.10008.5.1.4.1.1.12.1';

/** A frontal run of four frames with no geometry beyond what `more` gives. */
export function bareRun(more: Dataset = {}): Dataset {
  return {
    SOPClassUID: XA,
    SOPInstanceUID: '1.2.3.1',
    SeriesInstanceUID: '1.2.3.10',
    StudyInstanceUID: '1.2.3',
    PatientID: 'P1',
    PatientName: 'Doe^Jane',
    Rows: 400,
    Columns: 500,
    NumberOfFrames: 4,
    BitsAllocated: 16,
    BitsStored: 12,
    ...more,
  };
}

export function completeRun(more: Dataset = {}): Dataset {
  return bareRun({
    PositionerPrimaryAngle: 0,
    PositionerSecondaryAngle: 0,
    DistanceSourceToDetector: 1200,
    DistanceSourceToPatient: 800,
    ImagerPixelSpacing: [0.3, 0.4],
    PatientOrientation: ['L', 'F'],
    FrameTime: 250,
    ...more,
  });
}
