/**
 * Lossless JPEG (ITU T.81 annex H). Not jpeg-lossless-decoder-js, which returns wrong pixels
 * without an error for predictor 2, for a point transform and for damaged frames.
 */
import { assertGreyFrame, type FrameDecoder } from './codec';
import { LONGEST_CODE_BITS, parseLosslessStream, type LosslessStream } from './jpeg-stream';

/** This size of difference stands for 32768 and has no further bits (T.81 table H.2). */
const LARGEST_CATEGORY = 16;
/** Some encoders leave a few bytes after the last code. */
const SPARE_BYTES = 16;

export const decodeJpegLossless: FrameDecoder = (bytes, format) => {
  const stream = parseLosslessStream(bytes);
  assertGreyFrame(stream, stream.components, format);
  const { rows, columns, pointTransform, intervals } = stream;
  const samples = new Uint16Array(rows * columns);
  const intervalLength = stream.restartInterval || samples.length;
  if (intervalLength % columns || intervals.length * intervalLength < samples.length) {
    throw new Error('The restart intervals do not cover the rows');
  }
  intervals.forEach((coded, index) => {
    const part = samples.subarray(index * intervalLength, (index + 1) * intervalLength);
    readDifferences(coded, stream.huffman, part);
    addPredictions(part, stream);
  });
  const scaled = pointTransform ? samples.map((sample) => sample << pointTransform) : samples;
  return format.bitsAllocated === 8 ? new Uint8Array(scaled) : scaled;
};

/** The format has no checksum, but a lost or wiped stretch leaves the codes ending in the wrong place. */
function readDifferences(coded: Uint8Array, huffman: Uint16Array, output: Uint16Array): void {
  const padded = new Uint8Array(coded.length + SPARE_BYTES);
  padded.set(coded);
  const view = new DataView(padded.buffer);
  let bit = 0;
  for (let at = 0; at < output.length; at++) {
    const entry = huffman[(view.getUint32(bit >>> 3) << (bit & 7)) >>> LONGEST_CODE_BITS];
    const category = entry & 0xff;
    if (!entry || category > LARGEST_CATEGORY) throw new Error('A code is not in the table');
    bit += entry >> 8;
    if (category === LARGEST_CATEGORY) {
      output[at] = 0x8000;
    } else if (category) {
      const bits = (view.getUint32(bit >>> 3) << (bit & 7)) >>> (32 - category);
      output[at] = bits >> (category - 1) ? bits : bits - (1 << category) + 1;
      bit += category;
    }
  }
  const used = Math.ceil(bit / 8);
  if (used > coded.length || used + SPARE_BYTES < coded.length) {
    throw new Error('The codes do not end with the image');
  }
}

/** Turns differences into samples in place, modulo 65536. */
function addPredictions(samples: Uint16Array, stream: LosslessStream): void {
  const { columns, predictor, precision, pointTransform } = stream;
  samples[0] += 1 << (precision - pointTransform - 1);
  for (let at = 1; at < columns; at++) samples[at] += samples[at - 1];
  for (let start = columns; start < samples.length; start += columns) {
    samples[start] += samples[start - columns];
    for (let at = start + 1; at < start + columns; at++) {
      const above = at - columns;
      samples[at] += predict(predictor, samples[at - 1], samples[above], samples[above - 1]);
    }
  }
}

/** T.81 table H.1. */
function predict(predictor: number, left: number, above: number, corner: number): number {
  switch (predictor) {
    case 1:
      return left;
    case 2:
      return above;
    case 3:
      return corner;
    case 4:
      return left + above - corner;
    case 5:
      return left + ((above - corner) >> 1);
    case 6:
      return above + ((left - corner) >> 1);
    case 7:
      return (left + above) >> 1;
    default:
      throw new Error('The predictor is unknown');
  }
}
