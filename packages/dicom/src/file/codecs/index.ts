import {
  HIGH_THROUGHPUT_JPEG_2000,
  JPEG_2000,
  JPEG_LS,
  LOSSLESS_JPEG,
  LOSSY_JPEG,
  RLE,
} from '../../read/transfer-syntaxes';
import type { FrameDecoder } from './codec';
import { decodeJpegExtended } from './jpeg-extended';
import { decodeJpegLossless } from './jpeg-lossless';
import { decodeRle } from './rle';
import { createWasmDecoder } from './web-assembly';

/** A decoder for one run; null if there is none. */
export async function loadDecoder(
  syntax: string,
  bitsStored: number,
): Promise<FrameDecoder | null> {
  if (syntax === RLE) return decodeRle;
  if (LOSSLESS_JPEG.includes(syntax)) return decodeJpegLossless;
  if (LOSSY_JPEG.includes(syntax)) {
    if (bitsStored > 8) return decodeJpegExtended;
    const script = import('@cornerstonejs/codec-libjpeg-turbo-8bit/decodewasmjs');
    // The viewer's bundle leaves the codecs out.
    return createWasmDecoder(script, 'JPEGDecoder').catch(() => decodeJpegExtended);
  }
  if (JPEG_LS.includes(syntax)) {
    return createWasmDecoder(import('@cornerstonejs/codec-charls/decodewasmjs'), 'JpegLSDecoder');
  }
  if (JPEG_2000.includes(syntax)) {
    return createWasmDecoder(import('@cornerstonejs/codec-openjpeg/decodewasmjs'), 'J2KDecoder');
  }
  if (HIGH_THROUGHPUT_JPEG_2000.includes(syntax)) {
    return createWasmDecoder(import('@cornerstonejs/codec-openjph/wasmjs'), 'HTJ2KDecoder');
  }
  return null;
}
