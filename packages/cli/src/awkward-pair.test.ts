import { distance } from '@vessel3d/core/geometry';
import { createPhantom, type SimulatedRun } from '@vessel3d/core/phantom';
import { parseSwc } from '@vessel3d/core/vessel';
import { readDataset } from '@vessel3d/dicom/file';
import {
  enhanced,
  isInNumber,
  oneFileAFrame,
  rearranged,
  revalued,
} from '../../dicom/src/testing/layouts';
import { transcode, validationErrors } from '../../dicom/src/testing/programs';
import { changed, fileOf, scanOf } from '../../dicom/src/testing/scans';
import { Sandbox } from './testing/command';

const box = new Sandbox();
const [small, large] = [256, 320].map((size) => createPhantom('asymmetric', { size }));
const PATIENT = {
  SpecificCharacterSet: 'ISO_IR 144',
  PatientName: '\xb8\xd2\xd0\xdd',
  StudyID: 'x'.repeat(30),
};
const BEFORE_MIDNIGHT_S = 86_398.9;
const TABLE_STEP_PX = 8;

const without = (run: SimulatedRun, lost: number[]): SimulatedRun => ({
  ...run,
  frames: run.frames.filter((_, at) => !lost.includes(at)),
  timesS: run.timesS.filter((_, at) => !lost.includes(at)),
});

/** Linear, turned, oblong, with a frame counter, slowing down, and one file a frame. */
function writeFrontal(): void {
  const scan = scanOf(without(small.runs[0], [8, 10]), {
    ...PATIENT,
    ImageType: 'ORIGINAL\\PRIMARY\\BIPLANE A',
  });
  const turned = rearranged(scan, [256, 200], (x, y) => [y + 28, 255 - x], {
    PatientOrientation: 'H\\L',
  });
  const linear = revalued(
    turned,
    (value, x, y, frame) =>
      isInNumber(frame + 1, (x >> 1) - 4, (y >> 1) - 4)
        ? 65_535
        : 65_535 * Math.exp((value - 4095) / 1000),
    { BitsStored: 16, PixelIntensityRelationship: 'LIN' },
  );
  oneFileAFrame(linear, BEFORE_MIDNIGHT_S).forEach((frame, at) =>
    box.write(`study/a/${at}`, fileOf(frame)),
  );
}

/** Larger, flipped, raised by a table that the header does not tell of, and Enhanced XA in JPEG 2000. */
function writeLateral(): void {
  const scan = scanOf(without(large.runs[1], [11]), { ...PATIENT, PlaneIdentification: 'PLANE B' });
  const flipped = rearranged(scan, [320, 320], (x, y) => [
    319 - x,
    Math.min(y + TABLE_STEP_PX, 319),
  ]);
  const file = fileOf(
    enhanced(changed(flipped, { PatientOrientation: 'A\\F' }), BEFORE_MIDNIGHT_S + 0.04),
  );
  box.write('study/b', transcode(file, 'gdcmconv --j2k'));
}

test('a pair that is awkward in every way at once gives the true tree, in valid objects', () => {
  writeFrontal();
  writeLateral();
  const { stderr } = box.succeed('reconstruct study --out result');
  expect(stderr).toContain('the headers do not name each other');

  const { nodes } = parseSwc(box.read('result/tree.swc').toString(), 'tree');
  const truth = small.tree.nodes;
  const right = nodes.filter((node) =>
    truth.some(
      (real) =>
        distance(real.position, node.position) < 1.5 &&
        Math.abs(real.arrivalS - node.arrivalS) < 0.15,
    ),
  );
  const found = truth.filter((real) =>
    nodes.some((node) => distance(real.position, node.position) < 1.5),
  );
  expect(right.length / nodes.length).toBeGreaterThan(0.9);
  expect(found.length / truth.length).toBeGreaterThan(0.9);

  const volume = box.read('result/dicom/volume.dcm');
  expect(validationErrors(volume, 'XRay3DAngiographicImage')).toEqual([]);
  expect(readDataset(volume, 'volume')).toMatchObject({
    PatientName: 'Иван',
    FrameOfReferenceUID: expect.stringMatching(/^2\.25\./),
  });
});
