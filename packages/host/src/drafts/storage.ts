import { createStore, delMany, entries, setMany, type UseStore } from 'idb-keyval';
import { createStore as createCounter } from 'zustand/vanilla';

/** Unsaved work in the browser. */
export interface Draft {
  /** Each tab writes drafts of its own, so that two on one study cannot overwrite each other. */
  key: [tab: string, ...runs: string[]];
  studyUid: string;
  runIds: string[];
  /** Of the runs; null for a draft that knows them by their UIDs alone. */
  fingerprint: string | null;
  /** When it was last changed. */
  keptAtMs: number;
  /** When it was last changed or opened, which its lifetime counts from. */
  usedAtMs: number;
  /** A Case, so that it is versioned and migrated like a saved one. */
  json: string;
}

/** The first format, whose key is the tab, the study's UID and the runs' UIDs. */
type FirstDraft = Pick<Draft, 'keptAtMs' | 'json'>;

let database: UseStore | undefined;
const drafts = (): UseStore => (database ??= createStore('vessel3d', 'drafts'));

/** Counts this tab's changes to the drafts, for a list of them to follow. */
export const draftChanges = createCounter(() => 0);
const announce = (): void => draftChanges.setState((count) => count + 1);

/** It was kept without a term, so its lifetime begins now. */
function migrate(key: Draft['key'], first: FirstDraft): Draft {
  const [, studyUid, ...runIds] = key;
  return { ...first, key, studyUid, runIds, fingerprint: null, usedAtMs: Date.now() };
}

/** Newest first. A browser that refuses storage has none; the user is told on the first edit. */
export async function readDrafts(): Promise<Draft[]> {
  const stored = await entries<Draft['key'], Draft | FirstDraft>(drafts()).catch(() => []);
  const current = stored.flatMap(([, draft]) => ('key' in draft ? draft : []));
  const migrated = stored.flatMap(([key, draft]) => ('key' in draft ? [] : migrate(key, draft)));
  if (migrated.length) await writeDrafts(migrated).catch(() => undefined);
  return [...current, ...migrated].sort((a, b) => b.keptAtMs - a.keptAtMs);
}

export async function writeDrafts(written: readonly Draft[]): Promise<void> {
  await setMany(
    written.map((draft) => [draft.key, draft]),
    drafts(),
  );
  announce();
}

export async function deleteDrafts(deleted: readonly Pick<Draft, 'key'>[]): Promise<void> {
  if (!deleted.length) return;
  await delMany(
    deleted.map(({ key }) => key),
    drafts(),
  );
  announce();
}

/** Resolves with how many there were. */
export async function clearDrafts(): Promise<number> {
  const all = await readDrafts();
  await deleteDrafts(all);
  return all.length;
}
