import type { DecoderName, default as instantiate } from '@cornerstonejs/codec-*';
import { assertGreyFrame, copySamples, type FrameDecoder } from './codec';

/** How every one of these formats ends. */
const END_OF_IMAGE = Buffer.from([0xff, 0xd9]);
/** A frame is padded to an even length, and by some writers to a longer word. */
const MOST_PADDING_BYTES = 8;

/** A Cornerstone codec, which finds its `.wasm` file beside its script: see webpack.config.js. */
export async function createWasmDecoder(
  script: Promise<{ default: typeof instantiate }>,
  name: DecoderName,
): Promise<FrameDecoder> {
  // The JPEG 2000 codecs report a failure only by printing it.
  let hasFailed = false;
  const listen = (line: string): void => {
    hasFailed ||= /error/i.test(line);
  };
  const codec = await (await script).default({ print: listen, printErr: listen });
  return (bytes, format) => {
    const decoder = new codec[name]();
    try {
      decoder.getEncodedBuffer(bytes.length).set(bytes);
      decoder.decode();
      if (hasFailed || (name === 'HTJ2KDecoder' && isCutShort(bytes))) {
        throw new Error('The frame cannot be decoded');
      }
      const { width, height, componentCount, bitsPerSample } = decoder.getFrameInfo();
      assertGreyFrame({ rows: height, columns: width }, componentCount, format);
      return copySamples(decoder.getDecodedBuffer(), bitsPerSample);
    } finally {
      decoder.delete();
    }
  };
}

/** The high-throughput decoder is made for streaming, and returns a blurred image from half a frame. */
function isCutShort(bytes: Uint8Array): boolean {
  const tail = bytes.subarray(-END_OF_IMAGE.length - MOST_PADDING_BYTES);
  return !Buffer.from(tail).includes(END_OF_IMAGE);
}
