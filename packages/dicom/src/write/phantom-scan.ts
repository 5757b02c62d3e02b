import { movedBy, normalise, turnedBy } from '@vessel3d/core/geometry';
import { spacingsMm, type Scan } from '@vessel3d/core/scan';
import { SOP_CLASSES } from '../read/sop-classes';
import { encode, type DicomObject } from './encode';
import { EQUIPMENT } from './new-series';
import { phantomStudy, type PhantomStudy } from './phantom';
import { greyPixels } from './pixels';
import { createUid, hashUid } from './uid';

const SERIES_NUMBER = 101;
const WINDOW = { WindowCenter: 250, WindowWidth: 500 };

/** Classic MR images, one a slice. */
export function writePhantomScan(
  scan: Scan,
  { uidSeed = createUid(), ...about }: PhantomStudy,
): DicomObject[] {
  const uidOf = (part: string): string => hashUid(`${part} of the scan of ${uidSeed}`);
  const [columns, rows, slices] = scan.size;
  const [betweenColumns, betweenRows, betweenSlices] = spacingsMm(scan);
  const axes = (
    [
      [1, 0, 0],
      [0, 1, 0],
    ] as const
  ).flatMap((axis) => normalise(turnedBy(scan.toPatient, axis)));
  return Array.from({ length: slices }, (_, slice) => {
    const values = scan.values.subarray(slice * rows * columns, (slice + 1) * rows * columns);
    return encode('run', `${String(slice + 1).padStart(3, '0')}.dcm`, {
      ...phantomStudy({ ...about, uidSeed }),
      ...EQUIPMENT,
      ...greyPixels({ rows, columns }, new Uint16Array(values), 16),
      ...WINDOW,
      NumberOfFrames: undefined,
      SOPClassUID: SOP_CLASSES.magneticResonance,
      SOPInstanceUID: uidOf(`slice ${slice}`),
      SeriesInstanceUID: uidOf('series'),
      SeriesNumber: SERIES_NUMBER,
      SeriesDescription: scan.name,
      InstanceNumber: slice + 1,
      Modality: 'MR',
      BodyPartExamined: 'HEAD',
      PatientPosition: 'HFS',
      ImageType: ['ORIGINAL', 'PRIMARY', 'OTHER'],
      FrameOfReferenceUID: uidOf('frame'),
      PositionReferenceIndicator: '',
      ImagePositionPatient: movedBy(scan.toPatient, [0, 0, slice]),
      ImageOrientationPatient: axes,
      PixelSpacing: [betweenRows, betweenColumns],
      SliceThickness: betweenSlices,
      ScanningSequence: 'GR',
      SequenceVariant: 'SP',
      ScanOptions: '',
      MRAcquisitionType: '3D',
      RepetitionTime: '',
      EchoTime: '',
      EchoTrainLength: '',
    });
  });
}
