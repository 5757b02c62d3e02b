/** One run, as other systems and archives store it. */
import { changed, clockAt, newUid, type Header, type Scan } from './scans';

const ENHANCED_XA = '1.2.840.10008.5.1.4.1.1.12.1.1';

/** Each frame's date and time. The first is at `startS`. */
function stampsOf({ header }: Scan, startS: number) {
  let seconds = startS;
  return (header.FrameTimeVector as number[]).map((ms) => clockAt((seconds += ms / 1000)));
}

/** All that describes the frames moves into functional groups. */
export function enhanced(scan: Scan, startS = 12 * 3600, shared: Header = {}): Scan {
  const header = { ...scan.header };
  const take = (...keywords: string[]): Header =>
    Object.fromEntries(
      keywords.map((keyword) => {
        const value = header[keyword];
        header[keyword] = undefined;
        return [keyword, value];
      }),
    );
  const angles = take('PositionerPrimaryAngle', 'PositionerSecondaryAngle');
  const { DistanceSourceToPatient, ModalityLUTSequence } = take(
    ...['DistanceSourceToPatient', 'ModalityLUTSequence'],
    ...['FrameTimeVector', 'AcquisitionDate', 'AcquisitionTime'],
  );
  const groups = {
    XRayGeometrySequence: {
      ...take('DistanceSourceToDetector'),
      DistanceSourceToIsocenter: DistanceSourceToPatient,
    },
    FramePixelDataPropertiesSequence: {
      ...take('ImagerPixelSpacing', 'PixelIntensityRelationship'),
      PixelIntensityRelationshipSign: 1,
    },
    PatientOrientationInFrameSequence: take('PatientOrientation'),
    PixelIntensityRelationshipLUTSequence: ModalityLUTSequence && {
      ...(ModalityLUTSequence as Header),
      LUTFunction: 'TO_LINEAR',
    },
    FrameVOILUTSequence: { WindowCenter: 2048, WindowWidth: 4096 },
  };
  return changed(
    { ...scan, header },
    {
      SOPClassUID: ENHANCED_XA,
      SharedFunctionalGroupsSequence: { ...groups, ...shared },
      PerFrameFunctionalGroupsSequence: stampsOf(scan, startS).map(({ date, time }) => ({
        FrameContentSequence: { FrameAcquisitionDateTime: date + time },
        PositionerPositionSequence: angles,
      })),
    },
  );
}

/** Each with its own time. They are listed, and their UIDs made, in an order that is not theirs. */
export function oneFileAFrame(scan: Scan, startS = 12 * 3600): Scan[] {
  const frames = stampsOf(scan, startS).map(({ date, time }, at) =>
    changed(
      scan,
      {
        InstanceNumber: at + 1,
        NumberOfFrames: undefined,
        FrameTimeVector: undefined,
        AcquisitionDate: date,
        AcquisitionTime: time,
      },
      [scan.frames[at]],
    ),
  );
  const shuffled = [
    ...frames.filter((_, at) => at % 2).reverse(),
    ...frames.filter((_, at) => !(at % 2)),
  ];
  return shuffled.map((frame) => changed(frame, { SOPInstanceUID: newUid() }));
}

/** A new image of this size, each pixel of which is taken from a place in the old one. */
export function rearranged(
  scan: Scan,
  [Columns, Rows]: number[],
  from: (x: number, y: number) => number[],
  more: Header = {},
): Scan {
  const frames = scan.frames.map((frame) =>
    new Uint16Array(Rows * Columns).map((_, at) => {
      const [x, y] = from(at % Columns, Math.floor(at / Columns)).map(Math.round);
      return frame[y * Number(scan.header.Columns) + x];
    }),
  );
  return changed(scan, { Rows, Columns, ...more }, frames);
}

export function revalued(
  scan: Scan,
  valueOf: (value: number, x: number, y: number, frame: number) => number,
  more: Header = {},
): Scan {
  const columns = Number(scan.header.Columns);
  const frames = scan.frames.map((frame, index) =>
    frame.map((value, at) =>
      Math.round(valueOf(value, at % columns, Math.floor(at / columns), index)),
    ),
  );
  return changed(scan, more, frames);
}

/** Three pixels by five, row by row. */
const DIGITS = '75557 26227 71747 71717 55711 74717 74757 71111 75757 75717'.split(' ');

/** Whether a pixel belongs to this number, written from the origin. */
export function isInNumber(number: number, x: number, y: number): boolean {
  const digit = String(number).padStart(2)[Math.floor(x / 6)]?.trim();
  return Boolean(digit) && x % 6 < 3 && Boolean(Number(DIGITS[digit][y]) & (4 >> (x % 6)));
}
