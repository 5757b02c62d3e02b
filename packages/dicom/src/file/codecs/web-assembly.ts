import type { DecoderName, default as instantiate } from '@cornerstonejs/codec-*';
import { joinBytes } from '../bytes';
import { assertSize, copySamples, interleaved, type FrameDecoder } from './codec';
import { checkJpeg, checkJpeg2000 } from './stream-checks';

/** Every one of these formats ends with it, and none has it among its coded bytes. */
const END_OF_IMAGE = Uint8Array.of(0xff, 0xd9);
/** A fill byte, and zeros in the marker's place. */
const MOST_PADDING_BYTES = 3;
/** JPEG-LS's word for one component after another. */
const NOT_INTERLEAVED = 0;

const hasEndOfImage = (bytes: Uint8Array): boolean =>
  bytes.findLastIndex((byte, at) => byte === 0xd9 && bytes[at - 1] === 0xff) >= 0;

/** A Cornerstone codec, which finds its `.wasm` file beside its script: see webpack.config.js. */
export async function createWasmDecoder(
  script: Promise<{ default: typeof instantiate }>,
  name: DecoderName,
): Promise<FrameDecoder> {
  // The JPEG 2000 codecs report a failure only by printing it.
  const printed: string[] = [];
  const listen = (line: string): void => void printed.push(line);
  const codec = await (await script).default({ print: listen, printErr: listen });
  const decode: FrameDecoder = (bytes, format) => {
    (name.endsWith('J2KDecoder') ? checkJpeg2000 : checkJpeg)(bytes, format);
    const decoder = new codec[name]();
    try {
      printed.length = 0;
      decoder.getEncodedBuffer(bytes.length).set(bytes);
      decoder.decode();
      if (printed.some((line) => /error/i.test(line))) throw new Error('It cannot be decoded');
      const { width, height, componentCount, bitsPerSample } = decoder.getFrameInfo();
      assertSize({ rows: height, columns: width }, componentCount, format);
      const samples = copySamples(decoder.getDecodedBuffer(), bitsPerSample);
      const isPlanar = decoder.getInterleaveMode?.() === NOT_INTERLEAVED;
      return isPlanar ? interleaved(samples, componentCount) : samples;
    } finally {
      decoder.delete();
    }
  };
  return (bytes, format) => {
    if (hasEndOfImage(bytes)) return decode(bytes, format);
    // With the marker put back, a stream that lacks more fails the checks or the codec.
    for (let end = bytes.length; ; end--) {
      try {
        return decode(joinBytes([bytes.subarray(0, end), END_OF_IMAGE]), format);
      } catch (error) {
        const mayBePadding = bytes[end - 1] === 0 || bytes[end - 1] === END_OF_IMAGE[0];
        if (!mayBePadding || bytes.length - end === MOST_PADDING_BYTES) throw error;
      }
    }
  };
}
