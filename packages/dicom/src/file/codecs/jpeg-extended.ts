/** Sequential DCT JPEG with Huffman codes (ITU T.81 annex F), for the 12 bits that libjpeg-turbo's build lacks. */
import { assertSize, UnreadableFrame, type FrameDecoder } from './codec';
import { CodeReader } from './jpeg-codes';
import { DCT_FRAMES, parseStream, type JpegStream } from './jpeg-stream';

const SIDE = 8;
const BLOCK = SIDE * SIDE;
const SIXTEEN_ZEROS = 0xf0;

/** Coefficients come along the block's diagonals, which run up and down in turn. */
const ZIGZAG = Array.from({ length: BLOCK }, (_, at) => at).sort((a, b) => {
  const [first, second] = [a, b].map((at) => (at >> 3) + (at & 7));
  return first - second || (first % 2 ? a - b : b - a);
});

/** By place, then frequency (T.81 A.3.3). */
const COSINES = Float64Array.from({ length: BLOCK }, (_, at) => {
  const [place, frequency] = [at >> 3, at & 7];
  return (
    (Math.cos(((2 * place + 1) * frequency * Math.PI) / 16) * (frequency ? 1 : Math.SQRT1_2)) / 2
  );
});

export const decodeJpegExtended: FrameDecoder = (bytes, format) => {
  const stream = parseStream(bytes, DCT_FRAMES);
  assertSize(stream, stream.components, format);
  if (stream.components > 1)
    throw new UnreadableFrame(`is a lossy colour JPEG of ${stream.precision} bits`);
  const { rows, columns, intervals } = stream;
  const across = Math.ceil(columns / SIDE);
  const blockCount = across * Math.ceil(rows / SIDE);
  const perInterval = stream.restartInterval || blockCount;
  if (intervals.length !== Math.ceil(blockCount / perInterval)) {
    throw new Error('The restart intervals do not cover the blocks');
  }
  const samples = new Uint16Array(rows * columns);
  const [block, scratch] = [new Float64Array(BLOCK), new Float64Array(BLOCK)];
  intervals.forEach((coded, index) => {
    const reader = new CodeReader(coded);
    const end = Math.min((index + 1) * perInterval, blockCount);
    for (let at = index * perInterval, mean = 0; at < end; at++) {
      mean += reader.signed(reader.symbol(stream.huffmans[0]));
      readBlock(reader, stream, mean, block);
      transformRows(block, scratch);
      transformRows(scratch, block);
      place(block, stream, samples, SIDE * (at % across), SIDE * Math.floor(at / across));
    }
    reader.assertAtEnd();
  });
  return samples;
};

function readBlock(
  reader: CodeReader,
  stream: JpegStream,
  mean: number,
  block: Float64Array,
): void {
  const { acHuffman, quantisers } = stream;
  if (!acHuffman || quantisers?.length !== BLOCK) throw new Error('A table is missing');
  block.fill(0);
  block[0] = mean * quantisers[0];
  for (let at = 1; at < BLOCK; at++) {
    const symbol = reader.symbol(acHuffman);
    const size = symbol & 0xf;
    if (!size && symbol !== SIXTEEN_ZEROS) return;
    at += symbol >> 4;
    if (at >= BLOCK) throw new Error('The codes run past a block');
    block[ZIGZAG[at]] = reader.signed(size) * quantisers[at];
  }
}

/** The inverse transform of each row, written as a column: twice over gives the whole block's. */
function transformRows(input: Float64Array, output: Float64Array): void {
  for (let row = 0; row < SIDE; row++) {
    for (let x = 0; x < SIDE; x++) {
      let sum = 0;
      for (let u = 0; u < SIDE; u++) sum += input[SIDE * row + u] * COSINES[SIDE * x + u];
      output[SIDE * x + row] = sum;
    }
  }
}

function place(
  block: Float64Array,
  { rows, columns, precision }: JpegStream,
  samples: Uint16Array,
  left: number,
  top: number,
): void {
  const levels = 2 ** precision;
  for (let y = top; y < Math.min(top + SIDE, rows); y++) {
    for (let x = left; x < Math.min(left + SIDE, columns); x++) {
      const value = Math.round(block[SIDE * (y - top) + x - left] + levels / 2);
      samples[y * columns + x] = Math.min(Math.max(value, 0), levels - 1);
    }
  }
}
