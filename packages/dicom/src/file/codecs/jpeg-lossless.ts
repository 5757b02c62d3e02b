/**
 * Lossless JPEG (ITU T.81 annex H). Not jpeg-lossless-decoder-js, which returns wrong pixels
 * without an error for predictor 2, for a point transform and for damaged frames.
 */
import { assertGreyFrame, type FrameDecoder } from './codec';
import { CodeReader } from './jpeg-codes';
import { LOSSLESS_FRAMES, parseStream, type JpegStream } from './jpeg-stream';

export const decodeJpegLossless: FrameDecoder = (bytes, format) => {
  const stream = parseStream(bytes, LOSSLESS_FRAMES);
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

function readDifferences(coded: Uint8Array, huffman: Uint16Array, output: Uint16Array): void {
  const reader = new CodeReader(coded);
  for (let at = 0; at < output.length; at++) output[at] = reader.signed(reader.symbol(huffman));
  reader.assertAtEnd();
}

/** Turns differences into samples in place, modulo 65536. */
function addPredictions(samples: Uint16Array, stream: JpegStream): void {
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
