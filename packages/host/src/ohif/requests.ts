import { strings } from '../strings';
import type { Found } from './types';

/** A request that is slower than this has been dropped without a word. */
const PATIENCE = { ms: 60_000, bytesPerMs: 100 };

const NOT_FOUND = 404;

export const TAGS = { sopClassUid: '00080016', sopInstanceUid: '00080018', seriesUid: '0020000E' };

export const uidIn = (found: Found, tag: string): string | undefined =>
  found[tag]?.Value?.[0] as string | undefined;

export const statusOf = (error: unknown): unknown => (error as { status?: unknown } | null)?.status;

export function inTime<Answer>(request: Promise<Answer>, bytes = 0): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => reject(new Error(strings.storedWork.unreachable));
    const timer = setTimeout(giveUp, PATIENCE.ms + bytes / PATIENCE.bytesPerMs);
    void request.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Some archives answer so for a study that they lack. */
function noneIfUnknown(error: unknown): null {
  if (statusOf(error) === NOT_FOUND) return null;
  throw error;
}

/**
 * Every match of a search, by its UID. An archive cuts its answer at a length of its own choosing,
 * so this asks on until a page brings nothing new.
 */
export async function searchAll(
  search: (paging: { offset?: number }) => Promise<Found[] | null>,
  uidTag: string,
): Promise<Map<string, Found>> {
  const matches = new Map<string, Found>();
  for (let offset = 0; ;) {
    const page = (await inTime(search(offset ? { offset } : {})).catch(noneIfUnknown)) ?? [];
    const known = matches.size;
    for (const found of page) matches.set(uidIn(found, uidTag) ?? '', found);
    if (matches.size === known) return matches;
    offset += page.length;
  }
}
