import { standardOrientation } from '@vessel3d/core/geometry';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { enhanced, oneFileAFrame, revalued } from '../../../packages/dicom/src/testing/layouts';
import { transcode } from '../../../packages/dicom/src/testing/programs';
import {
  changed,
  fileOf,
  scanOf,
  type Header,
  type Scan,
} from '../../../packages/dicom/src/testing/scans';

/** Odd, so that a frame of 8 bits has an odd length. */
export const COLUMNS = 63;
const ROWS = 55;
export const TIMES_S = [0, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4];
const STUDY_UID = '1.2.3';

/** A frame's number is burnt into it as a dark spot, on a keypad of nine places. */
export function spotOf(frameNumber: number) {
  return { x: 13 + 18 * ((frameNumber - 1) % 3), y: 11 + 16 * Math.floor((frameNumber - 1) / 3) };
}

function numberedRun(SeriesDescription: string, SeriesNumber: number): Scan {
  const frames = TIMES_S.map((_, frame) =>
    new Uint16Array(COLUMNS * ROWS).map((_, at) => {
      const [x, y, spot] = [at % COLUMNS, Math.floor(at / COLUMNS), spotOf(frame + 1)];
      const isSpot = Math.hypot(x - spot.x, y - spot.y) < 5;
      return 16 * (180 + ((at * at + 7 * frame * at) % 5) - (isSpot ? (frame ? 80 : 20) : 0));
    }),
  );
  const angles = { primaryAngleDeg: SeriesNumber % 2 ? 0 : 90, secondaryAngleDeg: 0 };
  const geometry = {
    ...angles,
    sourceToDetectorMm: 1200,
    sourceToIsocentreMm: 800,
    pixelSpacingMm: [1, 1] as const,
    orientation: standardOrientation(angles),
  };
  return scanOf(
    { rows: ROWS, columns: COLUMNS, frames, timesS: TIMES_S, startS: 0, maskFrames: [0], geometry },
    {
      SeriesDescription,
      SeriesNumber,
      AcquisitionTime: SeriesNumber > 2 ? undefined : '120000',
      SpecificCharacterSet: 'ISO_IR 144',
      PatientName: '\xb8\xd2\xd0\xdd',
    },
  );
}

const through = (command: string) => (scan: Scan) => [transcode(fileOf(scan), command)];
const inBytes = (scan: Scan) => revalued(scan, (value) => value / 16, { BitsStored: 8 });
const inRgb = (scan: Scan) =>
  changed(
    inBytes(scan),
    { SamplesPerPixel: 3, PhotometricInterpretation: 'RGB', PlanarConfiguration: 1 },
    inBytes(scan).frames.map((frame) => Uint16Array.from([...frame, ...frame, ...frame])),
  );
const table = (LUTData: Uint16Array): Header => ({
  LUTDescriptor: [LUTData.length, 0, 16],
  LUTData,
});
const EXPONENTIAL = table(
  new Uint16Array(4096).map((_, value) => 65_535 * Math.exp((value - 4095) / 1024)),
);

/** The first two open together. */
const WAYS: Record<string, (scan: Scan) => Buffer[]> = {
  'One file a frame': (scan) => oneFileAFrame(scan).map(fileOf),
  Enhanced: (scan) => {
    const roots = revalued(scan, (value) => 4095 * Math.exp((value - 4095) / 2048), {
      PixelIntensityRelationship: 'OTHER',
      ModalityLUTSequence: table(
        new Uint16Array(4096).map((_, value) => 65_535 * (value / 4095) ** 2),
      ),
    });
    return [fileOf(enhanced(roots))];
  },
  Plain: (scan) => [fileOf(scan)],
  Implicit: (scan) => through('dcmconv +ti')(changed(scan, { ModalityLUTSequence: EXPONENTIAL })),
  'Big endian': through('dcmconv +tb'),
  Bytes: (scan) => [fileOf(inBytes(scan))],
  RLE: (scan) => through('dcmcrle')(inBytes(scan)),
  'Baseline JPEG': (scan) => through('dcmcjpeg +eb +q 100')(inBytes(scan)),
  'Extended JPEG': through('dcmcjpeg +ee +q 100'),
  Fragments: through('dcmcjpeg +e1 +fs 1 -ot'),
  'Second predictor': through('dcmcjpeg +el +sv 2'),
  'JPEG-LS': through('dcmcjpls'),
  'JPEG 2000': through('gdcmconv --j2k'),
  Negative: (scan) => [
    fileOf(revalued(scan, (value) => 4095 - value, { PhotometricInterpretation: 'MONOCHROME1' })),
  ],
  'Overlay bits': (scan) => [
    fileOf(revalued(scan, (value, x, _, frame) => value + 4096 * ((x + frame) % 16))),
  ],
  'High bit': (scan) => [fileOf(revalued(scan, (value) => 16 * value, { HighBit: 15 }))],
  'High bit in JPEG-LS': (scan) =>
    through('dcmcjpls')(revalued(scan, (value) => 16 * value, { HighBit: 15 })),
  RGB: (scan) => [fileOf(inRgb(scan))],
  'RGB in JPEG': (scan) => through('dcmcjpeg +eb +q 100')(inRgb(scan)),
  'No preamble': (scan) => [fileOf(scan).subarray(132)],
  Unclosed: (scan) => {
    const file = transcode(fileOf(inBytes(scan)), 'dcmcjpeg +eb +q 100');
    // The last frame's end marker turns into padding, and the delimiter goes.
    const marker = file.lastIndexOf(Buffer.from([0xff, 0xd9]));
    return [file.fill(0, marker, marker + 2).subarray(0, -8)];
  },
  'Small faults': (scan) => [
    fileOf(
      changed(scan, {
        VOILUTSequence: table(new Uint16Array(4096).map((_, value) => 16 * value)),
        ShutterShape: 'POLYGONAL',
        VerticesOfThePolygonalShutter: [5, 5],
        PatientOrientation: 'P',
        RescaleSlope: 2,
        RescaleIntercept: -1000,
      }),
    ),
  ],
};

export const WAY_NAMES = Object.keys(WAYS);

/** One study that holds the same run in every way. */
export function writeNumberedStudy(folder: string): Record<string, string> {
  WAY_NAMES.flatMap((name, at) => WAYS[name](numberedRun(name, at + 1))).forEach((file, at) =>
    writeFileSync(path.join(folder, `${at}.dcm`), file),
  );
  return { Numbered: STUDY_UID };
}
