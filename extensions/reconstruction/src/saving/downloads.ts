import type { Case } from '@vessel3d/core/case';
import type { DownloadKind } from '@vessel3d/core/output-kinds';
import type { Hiding } from '@vessel3d/core/vessel';
import { download } from '@vessel3d/host/ohif';
import type { OpenCase } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { readingOf } from '../reading/reading-state';
import { recordMovie } from './record-movie';

async function whatIsShown(open: OpenCase): Promise<[Case, Hiding]> {
  await open.settled();
  const { hiddenNames, leastConfidence } = readingOf(open).getState();
  return [open.toCase(), { hiddenNames, leastConfidence }];
}

export async function downloadFile(open: OpenCase, kind: DownloadKind | 'movie'): Promise<void> {
  const [input, hiding] = await whatIsShown(open);
  const { fileName, bytes, mimeType } =
    kind === 'movie'
      ? await recordMovie(await open.compute((worker) => worker.movie(input, hiding)))
      : await open.compute((worker) => worker.download(input, kind, hiding));
  download(fileName, bytes, mimeType);
}

/** A viewer that is served over plain HTTP has no clipboard. */
export async function copyFindings(open: OpenCase): Promise<void> {
  const [input, hiding] = await whatIsShown(open);
  const file = await open.compute((worker) => worker.download(input, 'findingsText', hiding));
  try {
    await navigator.clipboard.writeText(new TextDecoder().decode(file.bytes));
    open.notify(strings.exporting.copied, 'success');
  } catch {
    download(file.fileName, file.bytes, file.mimeType);
    open.notify(strings.exporting.notCopied, 'info');
  }
}
