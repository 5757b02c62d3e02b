import { oppositeDirection } from '@vessel3d/core/geometry';
import type { SimulatedRun } from '@vessel3d/core/phantom';
import { writePhantomRuns } from '@vessel3d/dicom/write';

/** The same `uidSeed` gives the same study and the same runs' UIDs. */
export function asFiles(runs: SimulatedRun[], patientId = 'ONE', uidSeed = patientId): Buffer[] {
  const study = { patientName: 'Test', patientId, description: 'Test', uidSeed };
  return writePhantomRuns(runs, study).map(({ bytes }) => Buffer.from(bytes));
}

/** Mirrored left to right, with a header that says so. */
export function flipped(run: SimulatedRun): SimulatedRun {
  const [toRight, toBottom] = run.geometry.orientation;
  const frames = run.frames.map((frame) => frame.slice());
  for (const frame of frames) {
    for (let at = 0; at < frame.length; at += run.columns) {
      frame.subarray(at, at + run.columns).reverse();
    }
  }
  const orientation = [oppositeDirection(toRight), toBottom] as const;
  return { ...run, frames, geometry: { ...run.geometry, orientation } };
}

/** As the tag and its VR lie in an explicit little endian file. */
const ELEMENTS = {
  PatientOrientation: '\x20\x00\x20\x00CS',
  PositionerPrimaryAngle: '\x18\x00\x10\x15DS',
};

/** A copy of a file with one attribute's value turned to spaces. */
export function blanked(file: Buffer, keyword: keyof typeof ELEMENTS): Buffer {
  const at = file.indexOf(ELEMENTS[keyword], 0, 'latin1');
  if (at < 0) throw new Error(`The file has no ${keyword}`);
  return Buffer.from(file).fill(' ', at + 8, at + 8 + file.readUInt16LE(at + 6));
}
