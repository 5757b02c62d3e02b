import type { FrameDecoder } from './codec';

export async function loadDecoder(syntax: string): Promise<FrameDecoder | null> {
  return /\.4\.(57|70)$/.test(syntax) ? (await import('./jpeg-lossless')).decodeJpegLossless : null;
}
