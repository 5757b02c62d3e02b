import { isDeepStrictEqual } from 'node:util';
import { readRun } from '@vessel3d/dicom/file';
import { identify, type Dataset } from '@vessel3d/dicom/read';
import { readBytes } from './files';

export interface HeaderFile {
  file: string;
  dataset: Dataset;
}

const uidOf = ({ dataset }: HeaderFile): string => identify(dataset).sopInstanceUid;

/** Each image once, by its first file. A UID alone does not tell: anonymisers reuse them. */
export async function withoutCopies(headers: readonly HeaderFile[]): Promise<HeaderFile[]> {
  const kept: HeaderFile[] = [];
  const byUid = new Map<string, HeaderFile[]>();
  for (const header of headers) {
    const namesakes = byUid.get(uidOf(header)) ?? [];
    if (await isCopyOfAny(header, namesakes)) continue;
    byUid.set(uidOf(header), [...namesakes, header]);
    kept.push(header);
  }
  return kept;
}

/** Why these files, none a copy, cannot be told apart by their UIDs; null if they can. */
export function sharedUidIn(headers: readonly HeaderFile[]): string | null {
  const byUid = new Map<string, HeaderFile>();
  for (const header of headers) {
    const earlier = byUid.get(uidOf(header));
    if (earlier) {
      return `${earlier.file} and ${header.file} differ, but have one SOP Instance UID; keep one, or export them again with UIDs of their own`;
    }
    if (uidOf(header)) byUid.set(uidOf(header), header);
  }
  return null;
}

async function isCopyOfAny(header: HeaderFile, others: readonly HeaderFile[]): Promise<boolean> {
  for (const other of others) {
    if (!isDeepStrictEqual(identify(header.dataset), identify(other.dataset))) continue;
    if (Buffer.compare(readBytes(header.file), readBytes(other.file)) === 0) return true;
    // An archive may have compressed the copy, or signed its meta group.
    const [a, b] = [await contentOf(header), await contentOf(other)];
    if (a && isDeepStrictEqual(a, b)) return true;
  }
  return false;
}

/** Null for a damaged file, which is no copy, and is refused when it is used. */
function contentOf({ file }: HeaderFile): Promise<unknown> {
  return readRun(readBytes(file), '').then(
    ({ run }) => run,
    () => null,
  );
}
