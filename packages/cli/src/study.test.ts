import { movedBy } from '@vessel3d/core/geometry';
import { dumpReport, validationErrors } from '../../dicom/src/testing/programs';
import { writeStudy } from '../../dicom/src/testing/studies';
import { Sandbox } from './testing/command';

const box = new Sandbox();

test('a study gives its injections in order, their places, the passes, one model and a report', () => {
  writeStudy(box.path('in'), 'study', [
    { occluded: 'M1' },
    { side: 'right', shiftMm: [-4, 5, 3] },
    { shiftMm: [2, -3, 1], lasts: true },
    { size: 64 },
  ]);
  box.write('in/study-4-plane-b.dcm', box.read('in/study-4-plane-b.dcm').subarray(0, 300));

  expect(box.succeed('study in --out out --jobs 2').stderr).toMatch(
    /study-4-plane-b\.dcm[^]*DSA 2, plane A, 12:05:00, LAO 0° CRA 0° \+ LAO 90° CRA 0°/,
  );
  const { injections, joint, leftOut, followUps } = JSON.parse(
    box.read('out/study.json').toString(),
  );
  expect(injections).toMatchObject([
    { artery: 'carotid', side: 'left', reperfusion: { share: 0, grade: '0' } },
    { artery: 'carotid', side: 'right', alignedBy: 'bone', reperfusion: null },
    {
      side: 'left',
      reperfusion: { grade: expect.stringMatching(/2b67|2c|3/), restsOnArteries: false },
    },
  ]);
  const places = injections.map(({ toStudy }) => movedBy(toStudy, [0, 0, 0]));
  const expected = [0, 0, 0, 4, -5, -3, -2, 3, -1];
  places.flat().forEach((mm, at) => expect(Math.abs(mm - expected[at])).toBeLessThan(1));
  expect(injections[2].circulationS).toBeGreaterThan(3.3);
  expect([joint.injections, leftOut.length]).toEqual([[1, 2], 2]);
  expect(followUps[0].gained[0].vessel).toMatch(/^Left M/);
  expect(box.readJson(`out/${injections[0].folder}/report.json`)).toMatchObject({
    occlusions: [{ name: 'M1', side: 'left' }],
  });

  const [text, pdf] = ['', '-pdf'].map((kind) => box.read(`out/dicom/study-report${kind}.dcm`));
  expect(dumpReport(text)).toMatch(/Left M1 cut off, 1[1-4] mm[^]*No grade has been confirmed/);
  const maps = box
    .list(`out/${injections[2].folder}/dicom`)
    .filter((name) => name.startsWith('perf'));
  expect(maps).toHaveLength(8);
  expect([
    ...validationErrors(text, 'BasicTextSR'),
    ...validationErrors(pdf, 'EncapsulatedPDF'),
    ...validationErrors(box.read(`out/${injections[2].folder}/dicom/${maps[0]}`), 'ParametricMap'),
  ]).toEqual([]);
});

test('two patients in one folder are never joined', () => {
  writeStudy(box.path('two'), 'one', [{ size: 32 }], 'ONE');
  writeStudy(box.path('two'), 'other', [{ size: 32 }], 'OTHER');
  expect(box.run('study two --out joined')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^vessel3d: .* belong to different patients .*\n$/),
  });
});

test('--outputs makes only what is asked for, and what that refers to', () => {
  box.succeed('phantom --case lesions --out pair');
  box.succeed('reconstruct pair --out few --outputs SWC,segmentation');
  expect(box.list('few').join(' ')).toBe(
    'dicom dicom/case.dcm dicom/segmentation.dcm dicom/volume.dcm report.json tree.swc',
  );
});
