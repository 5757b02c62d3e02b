import { leadOf } from '@vessel3d/core/case';
import { notify, onAbort, type Host } from '../ohif';
import { afterAmending, createCaseStore, type CaseStore } from './case-store';
import { peekAtDrafts } from './drafts';
import { changedRunWork, holdsRun, withRunWork } from './run-work';
import type { SavedCase } from './saved-cases';
import { startingCase } from './starting-case';
import { caseKey, pairOf, runsWithIds, type StudyContents, type StudyRun } from './study-runs';
import { TouchedCases } from './touched-cases';
import { runIdsOf, workOf, type Work } from './work';

interface Held {
  store: Promise<CaseStore>;
  holders: number;
}

/** One store for the work on each set of a study's runs, whoever asks for it. */
export class CaseStores {
  readonly touched: TouchedCases;
  private readonly held = new Map<string, Held>();
  /** What the user is told of a case when it is first shown. */
  private readonly notices = new WeakMap<CaseStore, string>();
  private isSharing = false;

  constructor(
    private readonly host: Host,
    signal: AbortSignal,
    private readonly contents: () => { study: StudyContents | null; savedCases: SavedCase[] },
  ) {
    this.touched = new TouchedCases(host, signal);
  }

  /** An untouched one is forgotten once the signals of all who asked have aborted. */
  async of(runs: readonly StudyRun[], signal: AbortSignal): Promise<CaseStore> {
    const key = caseKey(runs);
    const touched = this.touched.find(runs);
    if (touched) return touched;
    const held = this.held.get(key) ?? { store: this.create(runs), holders: 0 };
    this.held.set(key, held);
    held.holders++;
    onAbort(signal, () => !--held.holders && this.held.get(key) === held && this.held.delete(key));
    return held.store;
  }

  /** The next to ask gets `store`, or else what the study holds. */
  async replace(runs: readonly StudyRun[], store?: CaseStore): Promise<void> {
    this.held.delete(caseKey(runs));
    if (store) this.touched.keep(runs, store);
    else await this.touched.discard(runs);
  }

  tellOf(store: CaseStore): void {
    const notice = this.notices.get(store);
    this.notices.delete(store);
    if (notice) notify(this.host, notice, 'info');
  }

  /** The latest first: this visit's, then drafts, then saves. */
  async knownWork(): Promise<Work[]> {
    const { study, savedCases } = this.contents();
    const drafts = await peekAtDrafts(study?.runs ?? [], (runs) => !this.touched.find(runs));
    return [
      ...this.touched.all().map(({ store }) => store.getState().work),
      ...[...drafts, ...savedCases.map((saved) => saved.case)].map(workOf),
    ];
  }

  private async create(runs: readonly StudyRun[]): Promise<CaseStore> {
    const { study, savedCases } = this.contents();
    const start = await startingCase(runs, {
      savedCases,
      studyRuns: study?.runs ?? runs,
      knownWork: () => this.knownWork(),
      isBiplane: study !== null && pairOf(study, runs) !== undefined,
    });
    const store = createCaseStore(start.case, start.isSaved);
    if (start.notice) this.notices.set(store, start.notice);
    this.touched.follow(runs, store);
    store.subscribe((now, before) => void this.share(runs, now.work, before.work));
    return store;
  }

  /** Passes an edit of a run on to the other cases that use it. A comparison fetches its own, and merges them. */
  private async share(from: readonly StudyRun[], now: Work, before: Work): Promise<void> {
    const studyRuns = this.contents().study?.runs ?? [];
    const changes = [...changedRunWork(now, before)];
    if (this.isSharing || !changes.length || studyRuns.length === 1) return;
    const users = new Map(
      (await this.knownWork())
        .filter((work) => changes.some(([runId]) => holdsRun(work, runId)))
        .map((work) => runsWithIds(studyRuns, runIdsOf(work)))
        .flatMap((runs) => (runs ? [[caseKey(runs), runs] as const] : [])),
    );
    users.delete(caseKey(from));
    const done = new AbortController();
    for (const runs of users.values()) {
      const store = await this.of(runs, done.signal);
      const isOwnRuns = !leadOf(now).comparison;
      const change = (work: Work): Work =>
        changes.reduce(
          (sofar, [runId, { regions, ...others }]) =>
            withRunWork(sofar, runId, { ...others, ...(isOwnRuns && regions && { regions }) }),
          work,
        );
      if (leadOf(store.getState().work).comparison) continue;
      this.isSharing = true;
      store.setState((state) => afterAmending(state, change));
      this.isSharing = false;
    }
    done.abort();
  }
}
