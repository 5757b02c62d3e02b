import { Decoder } from 'jpeg-lossless-decoder-js';
import type { FrameDecoder } from './codec';

export const decodeJpegLossless: FrameDecoder = (bytes) =>
  new Decoder().decode(new Uint8Array(bytes).buffer, 0, bytes.length);
