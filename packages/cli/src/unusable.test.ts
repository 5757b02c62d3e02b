import { createPhantom } from '@vessel3d/core/phantom';
import { modified } from '../../dicom/src/testing/programs';
import { Sandbox } from './testing/command';
import { asFiles } from './testing/runs';

const box = new Sandbox();

// Two unrelated sets of vessels.
const [frontal] = createPhantom('fractal', { size: 192 }).runs;
const [, lateral] = createPhantom('lesions', { size: 192 }).runs;

beforeAll(() => {
  asFiles([frontal, lateral]).forEach((file, plane) => box.write(`in/${plane}.dcm`, file));
  // As separate injections, which need not agree as closely.
  asFiles([frontal, lateral]).forEach((file, plane) => {
    const times = ['AcquisitionTime', 'ContentTime'].map((key) => `${key}=1${plane}0000`);
    const alone = [
      'ReferencedImageSequence[0].ReferencedSOPInstanceUID=1.2',
      'ImageType=ORIGINAL\\PRIMARY\\SINGLE PLANE',
    ];
    box.write(`apart/${plane}.dcm`, modified(file, ...times, ...alone));
  });
});

test('planes that do not agree give no likelihood volume from detected lines', () => {
  expect(box.run('reconstruct in --method likelihood --out none')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/cannot be brought to agree/),
  });
});

test('a result that explains little exits with 2, and leaves only a report without lengths or names', () => {
  for (const name of ['tree.swc', 'findings.txt', 'dicom/volume.dcm']) {
    box.write(`out/${name}`, 'an earlier result');
  }

  expect(box.run('reconstruct apart --out out')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(
      /^vessel3d: the result is unusable\. apart\/0\.dcm: .* only \d+ %.*\n$/,
    ),
  });
  expect(box.list('out')).toEqual(['dicom', 'report.json']);
  const report = box.readJson<object>('out/report.json');
  expect(report).toMatchObject({
    verdict: 'unusable',
    reasons: expect.arrayContaining([expect.stringMatching(/^Series 1.*explains only/)]),
  });
  expect(Object.keys(report)).toEqual([
    'verdict',
    'reasons',
    'version',
    'method',
    'warnings',
    'calibration',
    'timingsMs',
    'views',
  ]);
});
