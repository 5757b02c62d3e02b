import type { DownloadKind } from '@vessel3d/core/output-kinds';
import { download } from '@vessel3d/host/ohif';
import type { OpenCase } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { recordMovie } from './record-movie';

export async function downloadFile(open: OpenCase, kind: DownloadKind | 'movie'): Promise<void> {
  const input = open.toCase();
  const { fileName, bytes, mimeType } =
    kind === 'movie'
      ? await recordMovie(await open.compute((worker) => worker.movie(input)))
      : await open.compute((worker) => worker.download(input, kind));
  download(fileName, bytes, mimeType);
}

/** A viewer that is served over plain HTTP has no clipboard. */
export async function copyFindings(open: OpenCase): Promise<void> {
  const file = await open.compute((worker) => worker.download(open.toCase(), 'findingsText'));
  try {
    await navigator.clipboard.writeText(new TextDecoder().decode(file.bytes));
    open.notify(strings.exporting.copied, 'success');
  } catch {
    download(file.fileName, file.bytes, file.mimeType);
    open.notify(strings.exporting.notCopied, 'info');
  }
}
