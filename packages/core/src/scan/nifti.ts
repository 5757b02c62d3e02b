import { gunzipSync } from 'fflate';
import { isCompressed, isNIFTI, readHeader } from 'nifti-reader-js';
import { InputError } from '../basics';
import { inTurn, motionWith } from '../geometry';
import { percentile } from '../math';
import { assertScanSize, type Scan } from './scan';

/** By NIfTI's datatype code. */
const ARRAYS = new Map([
  [2, Uint8Array],
  [4, Int16Array],
  [8, Int32Array],
  [16, Float32Array],
  [64, Float64Array],
  [256, Int8Array],
  [512, Uint16Array],
  [768, Uint32Array],
] as [number, new (buffer: ArrayBuffer, start: number, length: number) => ArrayLike<number>][]);

/** By the unit's code. An unstated one is mm, as every converter writes it. */
const MM_PER_UNIT = [1, 1000, 1, 0.001];
/** Only Hounsfield units put air this far below 0. */
const AIR_HU = -500;
const HIGHEST_KEPT = 30_000;

/** NIfTI-1 or NIfTI-2, plain or gzipped. The scan takes over `file`. */
export function parseNifti(file: Uint8Array, name: string): Scan {
  const refusal = (cause: string): InputError => new InputError(`${name}: ${cause}`);
  const buffer = unpacked(file);
  if (!buffer || !isNIFTI(buffer))
    throw refusal('is neither a folder of DICOM files nor a whole NIfTI file');
  const header = readHeader(buffer);
  const [dimensions, columns, rows, slices, ...more] = header.dims;
  if (dimensions < 3 || more.slice(0, dimensions - 3).some((count) => count > 1))
    throw refusal('is not one volume of three dimensions; export the arterial phase alone');
  if (!header.sform_code && !header.qform_code)
    throw refusal('does not say how it lies in the patient, so it might be mirrored');
  const size = [columns, rows, slices] as const;
  assertScanSize(size, name);
  const Values = ARRAYS.get(header.datatypeCode);
  if (!Values) throw refusal('does not hold one grey value a voxel');
  const [count, bytes] = [columns * rows * slices, header.numBitsPerVoxel / 8];
  if (buffer.byteLength < header.vox_offset + count * bytes)
    throw refusal('is cut short; copy it again');
  for (let at = 0; !header.littleEndian && at < count; at++)
    new Uint8Array(buffer, header.vox_offset + at * bytes, bytes).reverse();

  const stored = new Values(buffer, header.vox_offset, count);
  const [slope, intercept] = header.scl_slope ? [header.scl_slope, header.scl_inter || 0] : [1, 0];
  const isCt = slope * percentile(stored, 0.02) + intercept < AIR_HU;
  let highest = 0;
  for (let at = 0; at < count; at++)
    highest = Math.max(highest, Math.abs(slope * stored[at] + intercept) || 0);
  const gain = isCt ? 1 : HIGHEST_KEPT / (highest || 1);
  // In place where that can be, since a scan takes hundreds of megabytes.
  const values = stored instanceof Int16Array ? stored : new Int16Array(count);
  for (let at = 0; at < count; at++) values[at] = gain * (slope * stored[at] + intercept);

  const mm = MM_PER_UNIT[header.xyzt_units & 3];
  const rasToLps = motionWith(
    [
      [-mm, 0, 0],
      [0, -mm, 0],
      [0, 0, mm],
    ],
    [0, 0, 0],
  );
  return { name, size, toPatient: inTurn(header.affine, rasToLps), isCt, values };
}

function unpacked(file: Uint8Array): ArrayBuffer | null {
  const isWhole = file.byteLength === file.buffer.byteLength;
  const buffer = (isWhole ? file : new Uint8Array(file)).buffer as ArrayBuffer;
  try {
    return isCompressed(buffer) ? gunzipSync(file).buffer : buffer;
  } catch {
    return null;
  }
}
