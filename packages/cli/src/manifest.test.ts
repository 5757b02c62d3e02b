import { createPhantom } from '@vessel3d/core/phantom';
import { Sandbox } from './testing/command';
import { asFiles, blanked } from './testing/runs';

const box = new Sandbox();
const CLEAN =
  'subject,files,orientation,keep-orientation\nMüller <1>,a/0.dcm;a/1.dcm,standard,no\n';

beforeAll(() =>
  asFiles(createPhantom('lesions', { size: 192 }).runs).forEach((file, plane) =>
    box.write(`cohort/a/${plane}.dcm`, blanked(file, 'PatientOrientation')),
  ),
);

function listed(content: string | Uint8Array) {
  box.write('cohort/list.csv', content);
  return box.run('batch cohort/list.csv --out out --list');
}

test.each([
  [
    'semicolons',
    'sep=;\r\nSubject;Files;Orientation;Keep orientation\r\nMüller <1>;"a/0.dcm; a/1.dcm";Standard;FALSE\r\n;;;\r\n',
  ],
  [
    'a column a file',
    '\uFEFFcode,file 1,file 2,--orientation,notes,\n Müller <1> ,a\\0.dcm,a\\1.dcm,standard,new,\n',
  ],
  ['UTF-16 with tabs', Buffer.from(`\uFEFF${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
])('a manifest with %s gives the same command', (_, content) => {
  const clean = listed(CLEAN).stdout;
  expect(clean).toMatch(/out\/Müller_1_-\w{12}' '--orientation=standard' /);
  expect(listed(content).stdout).toBe(clean);
});

test.each([
  ['subject,files,asume-biplane\nS,a,yes', /the column "asume-biplane"/],
  ['subject,files,assume-biplane\nS,a,WAHR', /row 2: assume-biplane is "WAHR"; write yes or no/],
  ['subject,files\nS,a/0.dcm,a/1.dcm', /row 2: "a\/1.dcm" stands under no title/],
  ['subject,files\n,a', /row 2: has no subject/],
  ['files,method\na,flow', /has no column "subject"/],
])('%j is refused', (content, cause) => {
  expect(listed(content)).toMatchObject({ status: 2, stderr: expect.stringMatching(cause) });
});

test('a cohort gives one long table and a sheet for quality control, whatever rows fail', () => {
  box.write('cohort/list.csv', `${CLEAN}=S2,gone,,\nS3,a,,\n`);
  expect(box.run('batch cohort/list.csv --out out --jobs 2').stderr).toMatch(
    /1 of 2 pairs are done/,
  );
  expect(box.read('out/measurements.csv').toString()).toMatch(
    /\nMüller <1>,Müller_1_-\w+,\w+,Aneurysm[^\n]*,[\d.]+,mm,[\d.]+,[\d.]+\r/,
  );
  expect(box.read('out/summary.csv').toString()).toMatch(/left out,.*,'=S2\r/);
  const sheet = box.read('out/quality.html').toString();
  expect(sheet).toMatch(/Müller &lt;1&gt;[^]*S3 .*failed[^]*no Patient Orientation/);
  expect(box.list('out')).toContain(decodeURIComponent(/src="([^"]*overlay.png)/.exec(sheet)[1]));
  expect(sheet).not.toContain('.dcm');
});
