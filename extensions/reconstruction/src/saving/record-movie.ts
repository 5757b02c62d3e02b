import type { Download } from '@vessel3d/core/export';
import { strings } from '@vessel3d/host/strings';
import type { MovieFrames } from '@vessel3d/host/worker';

/** Slides take the first; a browser without its encoder has the second. */
const FORMATS = [
  { mimeType: 'video/mp4;codecs=avc1', fileName: 'tree.mp4' },
  { mimeType: 'video/webm', fileName: 'tree.webm' },
];
const BITS_PER_SECOND = 6e6;

/** The browser's recorder takes the frames at the pace at which they will play. */
export async function recordMovie({ frames, frameTimeMs }: MovieFrames): Promise<Download> {
  const format = FORMATS.find(({ mimeType }) => window.MediaRecorder?.isTypeSupported(mimeType));
  if (!format) throw new Error(strings.exporting.noRecorder);
  const { width, height } = frames[0];
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d');
  const recorder = new MediaRecorder(canvas.captureStream(), {
    mimeType: format.mimeType,
    videoBitsPerSecond: BITS_PER_SECOND,
  });
  const recorded = new Promise<Blob>((resolve, reject) => {
    recorder.addEventListener('dataavailable', ({ data }) => resolve(data));
    recorder.addEventListener('error', () => reject(new Error(strings.exporting.noRecorder)));
  });
  recorder.start();
  for (const frame of frames) {
    context?.putImageData(frame, 0, 0);
    await new Promise((resolve) => setTimeout(resolve, frameTimeMs));
  }
  if (recorder.state !== 'inactive') recorder.stop();
  return { ...format, bytes: new Uint8Array(await (await recorded).arrayBuffer()) };
}
