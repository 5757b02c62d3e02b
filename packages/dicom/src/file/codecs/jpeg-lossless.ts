/**
 * Lossless JPEG (ITU T.81 annex H). Not jpeg-lossless-decoder-js, which returns wrong pixels
 * without an error for predictor 2, for a point transform and for damaged frames.
 */
import { assertSize, UnreadableFrame, type FrameDecoder } from './codec';
import { CodeReader } from './jpeg-codes';
import { LOSSLESS_FRAMES, parseStream, type JpegStream } from './jpeg-stream';

export const decodeJpegLossless: FrameDecoder = (bytes, format) => {
  const stream = parseStream(bytes, LOSSLESS_FRAMES);
  const { rows, columns, components, huffmans, pointTransform, intervals } = stream;
  assertSize(stream, components, format);
  if (huffmans.length !== components) throw new UnreadableFrame('has a JPEG scan for each colour');
  const samples = new Uint16Array(rows * columns * components);
  const intervalLength = stream.restartInterval * components || samples.length;
  if (
    intervalLength % (columns * components) ||
    intervals.length * intervalLength < samples.length
  ) {
    throw new Error('The restart intervals do not cover the rows');
  }
  intervals.forEach((coded, index) => {
    const part = samples.subarray(index * intervalLength, (index + 1) * intervalLength);
    readDifferences(coded, huffmans, part);
    addPredictions(part, stream);
  });
  const scaled = pointTransform ? samples.map((sample) => sample << pointTransform) : samples;
  return format.bitsAllocated === 8 ? new Uint8Array(scaled) : scaled;
};

function readDifferences(coded: Uint8Array, huffmans: Uint16Array[], output: Uint16Array): void {
  const reader = new CodeReader(coded);
  for (let at = 0, component = 0; at < output.length; at++) {
    output[at] = reader.signed(reader.symbol(huffmans[component]));
    if (++component === huffmans.length) component = 0;
  }
  reader.assertAtEnd();
}

/** Turns differences into samples in place, modulo 65536. */
function addPredictions(samples: Uint16Array, stream: JpegStream): void {
  const { components: step, predictor, precision, pointTransform } = stream;
  const width = stream.columns * step;
  for (let at = 0; at < step; at++) samples[at] += 1 << (precision - pointTransform - 1);
  for (let at = step; at < width; at++) samples[at] += samples[at - step];
  for (let start = width; start < samples.length; start += width) {
    for (let at = start; at < start + step; at++) samples[at] += samples[at - width];
    for (let at = start + step; at < start + width; at++) {
      const above = at - width;
      samples[at] += predict(predictor, samples[at - step], samples[above], samples[above - step]);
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
