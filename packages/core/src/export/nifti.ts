import { gzipSync, strToU8 } from 'fflate';
import { filledVoxels, type Volume } from '../projector';
import { headerText } from './header-text';

/** Byte offsets in a NIfTI-1 header (nifti1.h). */
const AT = {
  sizeofHdr: 0,
  dim: 40,
  datatype: 70,
  pixdim: 76,
  voxOffset: 108,
  sclSlope: 112,
  xyztUnits: 123,
  descrip: 148,
  qformCode: 252,
  quaternB: 256,
  srowX: 280,
  magic: 344,
  voxels: 352,
};
const HEADER_BYTES = 348;
const UINT8 = { code: 2, bits: 8, highest: 255 };
const UNITS = { unknown: 0, mm: 2 };
const SCANNER_SPACE = 1;

/** Gzipped NIfTI-1, with values from 0 to 1. Its world is RAS, which is LPS after a half turn about z. */
export function formatNifti(
  { size, voxelMm, originMm, values }: Volume,
  marks: readonly string[],
  unscaled: boolean,
): Uint8Array {
  const bytes = new Uint8Array(AT.voxels + values.length);
  const data = new DataView(bytes.buffer);
  const shorts = (at: number, numbers: number[]): void =>
    numbers.forEach((number, index) => data.setInt16(at + 2 * index, number, true));
  const floats = (at: number, numbers: number[]): void =>
    numbers.forEach((number, index) => data.setFloat32(at + 4 * index, number, true));
  const [right, front, head] = [-originMm[0], -originMm[1], originMm[2]];

  data.setInt32(AT.sizeofHdr, HEADER_BYTES, true);
  shorts(AT.dim, [3, ...size, 1, 1, 1, 1]);
  shorts(AT.datatype, [UINT8.code, UINT8.bits]);
  floats(AT.pixdim, [1, voxelMm, voxelMm, voxelMm]);
  floats(AT.voxOffset, [AT.voxels]);
  floats(AT.sclSlope, [1 / UINT8.highest]);
  bytes[AT.xyztUnits] = unscaled ? UNITS.unknown : UNITS.mm;
  bytes.set(headerText(marks), AT.descrip);
  // Readers differ in which of the two forms they trust, so both are given.
  shorts(AT.qformCode, [SCANNER_SPACE, SCANNER_SPACE]);
  floats(AT.quaternB, [0, 0, 1, right, front, head]);
  floats(AT.srowX, [-voxelMm, 0, 0, right, 0, -voxelMm, 0, front, 0, 0, voxelMm, head]);
  bytes.set(strToU8('n+1'), AT.magic);
  for (const at of filledVoxels(values))
    bytes[AT.voxels + at] = Math.round(Math.min(1, values[at]) * UINT8.highest);
  return gzipSync(bytes, { level: 1, mtime: 0 });
}
