import { gunzipSync } from 'fflate';
import { formatNifti } from '../export/nifti';
import { movedBy } from '../geometry';
import { parseNifti } from './nifti';
import { samplerOf } from './scan';

const values = new Float32Array(20 ** 3);
values[(3 * 20 + 2) * 20 + 1] = 1;
const packed = formatNifti(
  { size: [20, 20, 20], voxelMm: 0.5, originMm: [10, -20, 30], values },
  [],
  false,
);

function edited(change: (header: DataView) => void): Uint8Array {
  const bytes = gunzipSync(packed);
  change(new DataView(bytes.buffer));
  return bytes;
}

test.each([
  ['gzipped', packed],
  ['plain', edited(() => undefined)],
  ['with only a quaternion', edited((header) => header.setInt16(254, 0, true))],
])('a file that is %s lies in LPS', (_, bytes) => {
  const scan = parseNifti(bytes, 'a.nii');
  movedBy(scan.toPatient, [1, 2, 3]).forEach((mm, axis) =>
    expect(mm).toBeCloseTo([10.5, -19, 31.5][axis]),
  );
  expect(samplerOf(scan)(10.5, -19, 31.5)).toBeGreaterThan(29_000);
});

test.each([
  ['is neither', new TextEncoder().encode('x'.repeat(600))],
  ['is neither', packed.slice(0, 60)],
  ['is cut short', gunzipSync(packed).slice(0, 2000)],
  ['might be mirrored', edited((header) => header.setInt32(252, 0, true))],
  ['as a scout', edited((header) => header.setInt16(46, 3, true))],
  [
    'the most is 512 x 512 x 2000',
    edited((header) => [42, 44, 46].forEach((at) => header.setInt16(at, 1000, true))),
  ],
  ['is not one volume', edited((header) => [40, 48].forEach((at) => header.setInt16(at, 4, true)))],
])('a bad one says that it %s', (cause, bytes) => {
  expect(() => parseNifti(bytes, 'a.nii')).toThrow(cause);
});
