import fs from 'node:fs';
import type { Report } from '@vessel3d/core/case';
import { distance, movedBy, type Vec3 } from '@vessel3d/core/geometry';
import { meanOf } from '@vessel3d/core/math';
import { PHANTOM_TO_SCAN, type TrueMalformation } from '@vessel3d/core/phantom';
import { outwardShare, parseSwc } from '@vessel3d/core/vessel';
import { readDataset } from '@vessel3d/dicom/file';
import { inverseOf } from '@vessel3d/core/geometry';
import { modified, validationErrors } from '../../dicom/src/testing/programs';
import { Sandbox } from './testing/command';

const box = new Sandbox();
const header = (file: string) => readDataset(box.read(file), file) as Record<string, any>; // eslint-disable-line @typescript-eslint/no-explicit-any
const numbers = (text: string) => text.split('\\').map(Number);

beforeAll(() => {
  const marks = /--nidus .*/.exec(box.succeed('phantom --case avm --scan --out study').stderr)?.[0];
  box.succeed(`reconstruct study --scan study/scan --out result ${marks}`);
});

test("the report's matrix takes the tree into the scan", () => {
  const { toScan, residualMm } = box.readJson<Report>('result/report.json').scan;
  const { nodes } = parseSwc(box.read('study/truth.swc').toString(), 'truth');
  const errorsMm = nodes.map(({ position }) =>
    distance(movedBy(toScan, position), movedBy(PHANTOM_TO_SCAN, position)),
  );
  expect(meanOf(errorsMm)).toBeLessThan(0.6);
  expect(residualMm).toBeLessThan(0.2);
  expect(box.read('result/findings.txt').toString()).toContain('Residual of the registration');
  const [, runs] = header('result/dicom/scan-registration.dcm').RegistrationSequence;
  expect(runs.FrameOfReferenceUID).toBe(header('result/dicom/volume.dcm').FrameOfReferenceUID);
  const written = numbers(
    runs.MatrixRegistrationSequence[0].MatrixSequence[0].FrameOfReferenceTransformationMatrix,
  );
  toScan.flat().forEach((value, at) => expect(written[at]).toBeCloseTo(value, 5));
});

test.each([
  ['registration', 'SpatialRegistration'],
  ['volume', 'XRay3DAngiographicImage'],
  ['segmentation', 'Segmentation'],
  ['structures', 'RTStructureSet'],
])("the %s is valid, and in the scan's study and frame", (name, kind) => {
  const file = `result/dicom/scan-${name}.dcm`;
  const { StudyInstanceUID, FrameOfReferenceUID, PatientID } = header('study/scan/001.dcm');
  expect(validationErrors(box.read(file), kind)).toEqual([]);
  expect(header(file)).toMatchObject({ StudyInstanceUID, FrameOfReferenceUID, PatientID });
});

test("the structure set outlines the true nidus on the scan's slices", () => {
  const { nidus } = box.readJson<TrueMalformation>('study/malformation.json');
  const { StructureSetROISequence, ROIContourSequence } = header(
    'result/dicom/scan-structures.dcm',
  );
  expect(StructureSetROISequence.map((roi) => roi.ROIName.trim())).toEqual(['Nidus']);
  const slices = box.list('study/scan').map((name) => header(`study/scan/${name}`));
  const shares = ROIContourSequence[0].ContourSequence.flatMap(
    ({ ContourData, ContourImageSequence: [image] }) => {
      const [own, slice] = [
        numbers(ContourData),
        slices.find((one) => one.SOPInstanceUID === image.ReferencedSOPInstanceUID),
      ];
      expect(own[2]).toBeCloseTo(numbers(slice.ImagePositionPatient)[2], 3);
      const points = own.flatMap((_, at): Vec3[] =>
        at % 3 ? [] : [[own[at], own[at + 1], own[at + 2]]],
      );
      return points.map((point) =>
        Math.abs(outwardShare(nidus, movedBy(inverseOf(PHANTOM_TO_SCAN), point)) - 1),
      );
    },
  );
  expect(meanOf(shares)).toBeLessThan(0.12);
});

test("a scan with another Patient ID is refused, unless it is said to be the patient's", () => {
  for (const name of box.list('study/scan'))
    box.write(`other/${name}`, modified(box.read(`study/scan/${name}`), 'PatientID=OTHER'));
  const line = 'reconstruct study/plane-a.dcm --scan other --out alone';
  const refused = box.run(line);
  expect(refused).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('different patients'),
  });
  expect(fs.existsSync(box.path('alone'))).toBe(false);
  box.succeed(`${line} --same-patient`);
  expect(box.readJson<Report>('alone/report.json')).toMatchObject({ method: 'scan', views: [{}] });
  expect(header('alone/dicom/scan-segmentation.dcm').PatientID).toMatch(/^OTHER ?$/);
});

test('a scan that does not fit leaves an earlier result as it was', () => {
  box.succeed('phantom --case avm --seed 2 --scan --out stranger');
  const before = box.read('result/report.json');
  const { status, stderr } = box.run('reconstruct study --scan stranger/scan --out result');
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/^vessel3d: stranger\/scan: does not fit/),
  ]);
  expect(box.read('result/report.json')).toEqual(before);
});
