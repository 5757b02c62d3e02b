import { copySamples, type FrameDecoder } from './codec';

const NO_OPERATION = 128;

/** One PackBits segment for each byte of each component, the most significant first (PS3.5 annex G). */
export const decodeRle: FrameDecoder = (bytes, { rows, columns, bitsAllocated }) => {
  const header = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const count = header.getUint32(0, true);
  const sampleBytes = bitsAllocated / 8;
  if (![1, 3].includes(count / sampleBytes))
    throw new Error('The segments do not suit the samples');
  const startOf = (segment: number): number =>
    segment < count ? header.getUint32(4 + 4 * segment, true) : bytes.length;
  const output = new Uint8Array(rows * columns * count);
  for (let segment = 0; segment < count; segment++) {
    const packed = bytes.subarray(startOf(segment), startOf(segment + 1));
    unpack(packed, output.subarray(segment ^ (sampleBytes - 1)), count);
  }
  return copySamples(output, bitsAllocated);
};

function unpack(packed: Uint8Array, output: Uint8Array, stride: number): void {
  let from = 0;
  let to = 0;
  while (to < output.length) {
    const control = packed[from++];
    if (control === NO_OPERATION) continue;
    const isLiteral = control < NO_OPERATION;
    const end = from + (isLiteral ? control + 1 : 1);
    if (end > packed.length) throw new Error('A segment ends early');
    const length = isLiteral ? control + 1 : 257 - control;
    for (let step = 0; step < length; step++, to += stride) {
      output[to] = packed[isLiteral ? from + step : from];
    }
    from = end;
  }
}
