import { createPhantom } from '@vessel3d/core/phantom';
import { readDataset } from '@vessel3d/dicom/file';
import { identify } from '@vessel3d/dicom/read';
import { modified, transcode } from '../../dicom/src/testing/programs';
import { Sandbox } from './testing/command';
import { asFiles, blanked } from './testing/runs';

const box = new Sandbox();
const EARLIER = 'an earlier result';

beforeAll(() => {
  const [frontal, lateral] = createPhantom('asymmetric', { size: 128 }).runs;
  const [a, b] = asFiles([frontal, lateral]);
  const masksOnly = lateral.frames.map((_, index) => lateral.frames[index % 2]);
  const annotationOf = (ids: string[], size: number) =>
    JSON.stringify({
      version: 1,
      views: ids.map((runId) => ({ runId, rows: size, columns: size, lines: [] })),
    });
  const ids = [a, b].map((file) => identify(readDataset(file, '')).sopInstanceUid);
  const compressed = transcode(b, 'dcmcjpeg +e1');
  const files = {
    'a.dcm': a,
    'b.dcm': b,
    'stranger.dcm': asFiles([frontal, lateral], 'TWO')[1],
    'parallel.dcm': modified(asFiles([frontal, frontal])[1], 'SOPInstanceUID=1.2.3'),
    'dry.dcm': asFiles([frontal, { ...lateral, frames: masksOnly }])[1],
    'no-angle.dcm': blanked(b, 'PositionerPrimaryAngle'),
    'no-side.dcm': blanked(b, 'PatientOrientation'),
    'namesake.dcm': modified(b, `SOPInstanceUID=${ids[0]}`),
    'no-spacing.dcm': modified(b, 'ImagerPixelSpacing=0\\0'),
    'too-near.dcm': modified(b, 'DistanceSourceToDetector=500'),
    'rolling.dcm': modified(b, 'PositionerMotion=DYNAMIC', 'PositionerPrimaryAngleIncrement=3'),
    'huge.dcm': modified(b, 'Rows=60000'),
    'corrupt.dcm': compressed.fill(0, compressed.length - 3000, compressed.length - 100),
    'many/a.dcm': a,
    'many/b.dcm': b,
    ...Object.fromEntries(
      asFiles([frontal, lateral], 'ONE', 'again').map((file, at) => [
        `many/${'cd'[at]}.dcm`,
        modified(file, `StudyInstanceUID=${identify(readDataset(a, '')).studyUid}`),
      ]),
    ),
    'half-copied/a.dcm': a,
    'half-copied/b.dcm': '',
    'empty.dcm': '',
    'cut.dcm': b.subarray(0, b.length / 2),
    'stub.dcm': b.subarray(0, 301),
    'notes/letter.txt': 'Dear colleague',
    'other-runs.json': annotationOf(['1.2', '1.3'], 128),
    'other-size.json': annotationOf(ids, 512),
    'one-view.json': '[{}]',
    'wrong-file.json': '[{"file": "c.dcm"}]',
    'blocked/report.json/keep': '',
    'kept/report.json': EARLIER,
    'kept/annotation.json': EARLIER,
  };
  for (const [name, content] of Object.entries(files)) box.write(name, content);
});

const PAIR = 'reconstruct a.dcm b.dcm';

test.each([
  ['reconstruct a.dcm gone.dcm --out new', /gone\.dcm: .*no such file/],
  ['reconstruct a.dcm empty.dcm --out new', /empty\.dcm: .*empty/],
  ['reconstruct a.dcm cut.dcm --out new/deep', /cut\.dcm: .*(cut|short)/],
  ['reconstruct a.dcm notes/letter.txt --out new', /letter\.txt: .*not a DICOM/],
  ['reconstruct notes --out new', /notes: holds no DICOM/],
  ['reconstruct a.dcm --out new', /a\.dcm is only one run/],
  ['reconstruct a.dcm stranger.dcm --out kept', /stranger\.dcm .*different patients/],
  ['reconstruct a.dcm a.dcm --out kept', /a\.dcm are the same run/],
  [
    'reconstruct a.dcm namesake.dcm --out kept',
    /namesake\.dcm differ, but have one SOP Instance UID/,
  ],
  [
    'reconstruct a.dcm no-side.dcm --out kept',
    /: no-side\.dcm: .*--orientation standard.*P\\F.*--geometry/,
  ],
  ['reconstruct a.dcm no-side.dcm --method likelihood --out kept', /--orientation standard/],
  ['reconstruct a.dcm parallel.dcm --out kept', /parallel\.dcm: .*same line/],
  ['reconstruct a.dcm b.dcm parallel.dcm --method likelihood --out kept', /takes two runs, not 3/],
  [
    `${PAIR} --assume-biplane --lateral-faces right --out new`,
    /b\.dcm: .*P\\F, not the assumed A\\F/,
  ],
  [`${PAIR} --follow 1,20,20 --out new`, /--follow needs a roll/],
  [`${PAIR} --follow 0,20,20 --out new`, /a frame, a column and a row/],
  [`${PAIR} --method nearby --out new`, /90° lie between .*use the flow method/],
  [`${PAIR} --no-speed --out new`, /need --method likelihood/],
  [`${PAIR} --lateral-faces right --out new`, /needs --assume-biplane/],
  [`${PAIR} --assume-biplane --geometry one-view.json --out new`, /cannot be used with/],
  ['reconstruct a.dcm dry.dcm --out kept', /dry\.dcm: .*contrast/],
  ['reconstruct a.dcm no-angle.dcm --out new', /no-angle\.dcm: .*primaryAngleDeg with --geometry/],
  [
    'reconstruct a.dcm no-spacing.dcm --out new',
    /no-spacing\.dcm: .*Pixel Spacing \(0\\0\).*--geometry/,
  ],
  [
    'reconstruct a.dcm too-near.dcm --out new',
    /too-near\.dcm: .*\(780\) is not less than .*\(500\)/,
  ],
  ['reconstruct a.dcm rolling.dcm --out new', /rolling\.dcm: .*give one rolling run alone/],
  ['reconstruct a.dcm rolling.dcm --method flow --out new', /rolling\.dcm: the C-arm moves/],
  ['reconstruct a.dcm huge.dcm --out new', /huge\.dcm: .*limit is 8192/],
  ['reconstruct a.dcm corrupt.dcm --out kept', /corrupt\.dcm: frame 12 of 12 is corrupt/],
  [
    'reconstruct many --out new',
    /one pair: many\/a\.dcm many\/b\.dcm \(Simulated DSA.*\), or many\/c\.dcm many\/d\.dcm/,
  ],
  ['reconstruct half-copied --out new', /b\.dcm: .*empty/],
  [`${PAIR} --geometry one-view.json --out new`, /one-view\.json: needs one entry for each/],
  [`${PAIR} --geometry wrong-file.json --out new`, /wrong-file\.json: "c\.dcm"/],
  [`${PAIR} --geometry a.dcm --out new`, /a\.dcm: is not valid JSON/],
  [`${PAIR} --annotation other-runs.json --out new`, /other-runs\.json: .*other runs/],
  [`${PAIR} --annotation other-size.json --out new`, /other-size\.json: .*512 x 512/],
  [`${PAIR} --out a.dcm/out`, /a\.dcm is not a folder/],
  [`${PAIR} --out blocked`, /blocked\/report\.json: .*is a folder/],
  [`${PAIR} --method magic --out new`, /'magic'.*flow, likelihood/],
  [`${PAIR} --no-raduis --out new`, /unknown option '--no-raduis'.*--no-radius/],
  [PAIR, /--out/],
  ['annotate a.dcm cut.dcm --out kept', /cut\.dcm: /],
  ['annotate dry.dcm --out kept', /dry\.dcm: .*contrast/],
  ['inspect a.dcm stub.dcm', /stub\.dcm: /],
  ['phantom --case heart --out new', /'heart'.*carotid/],
  ['phantom --out a.dcm', /a\.dcm is not a folder/],
  [`phantom --out new/${'long'.repeat(70)}`, /name too long/],
  ['rebuild', /unknown command 'rebuild'/],
])('%s exits with 2 and one line, and writes nothing', (line, cause) => {
  const before = box.list();
  const { status, stdout, stderr } = box.run(line);
  expect(stderr).toMatch(/^vessel3d: .+\n$/);
  expect(stderr).toMatch(cause);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(box.list()).toEqual(before);
  for (const file of box.list('kept')) expect(box.read(`kept/${file}`).toString()).toBe(EARLIER);
});
