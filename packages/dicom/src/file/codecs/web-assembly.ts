import type { DecoderName, default as instantiate } from '@cornerstonejs/codec-*';
import { assertGreyFrame, copySamples, type FrameDecoder } from './codec';

/** Every one of these formats ends with it, and none has it among its coded bytes. */
const hasEndOfImage = (bytes: Uint8Array): boolean =>
  bytes.findLastIndex((byte, at) => byte === 0xd9 && bytes[at - 1] === 0xff) >= 0;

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
    // From half a frame, the high-throughput codec makes a blurred image and JPEG-LS takes seconds.
    if (!hasEndOfImage(bytes)) throw new Error('The frame is cut short');
    const decoder = new codec[name]();
    try {
      decoder.getEncodedBuffer(bytes.length).set(bytes);
      decoder.decode();
      if (hasFailed) throw new Error('The frame cannot be decoded');
      const { width, height, componentCount, bitsPerSample } = decoder.getFrameInfo();
      assertGreyFrame({ rows: height, columns: width }, componentCount, format);
      return copySamples(decoder.getDecodedBuffer(), bitsPerSample);
    } finally {
      decoder.delete();
    }
  };
}
