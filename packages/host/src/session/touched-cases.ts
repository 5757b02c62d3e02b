import { draftDaysOf } from '../drafts';
import { notify, onAbort, type Host } from '../ohif';
import { strings } from '../strings';
import { hasUnsavedWork, type CaseStore } from './case-store';
import { deleteDraft, hasDraft, updateDraft } from './drafts';
import { caseKey, type StudyRun } from './study-runs';

interface Touched {
  runs: readonly StudyRun[];
  store: CaseStore;
}

/**
 * The cases that the user has changed on this visit. They outlive a change of pair with their
 * volumes and their undo, and are mirrored as drafts. Merely looking at a pair leaves nothing.
 */
export class TouchedCases {
  /** The latest to change comes last. */
  private readonly cases = new Map<string, Touched>();
  private hasWarned = false;

  constructor(
    private readonly host: Host,
    signal: AbortSignal,
  ) {
    window.addEventListener(
      'beforeunload',
      (event) => this.unsaved().length && event.preventDefault(),
      { signal },
    );
    // OHIF's own navigation cannot be held up.
    onAbort(signal, () => void this.tellWhatIsLeft());
  }

  find(runs: readonly StudyRun[]): CaseStore | undefined {
    return this.cases.get(caseKey(runs))?.store;
  }

  /** Never stops: a save can end after the mode was left, and must still clear the draft. */
  follow(runs: readonly StudyRun[], store: CaseStore): void {
    store.subscribe(() => this.keep(runs, store));
  }

  keep(runs: readonly StudyRun[], store: CaseStore): void {
    const key = caseKey(runs);
    this.cases.delete(key);
    this.cases.set(key, { runs, store });
    if (draftDaysOf(this.host.settings) !== 0)
      updateDraft(runs, store.getState()).catch(() => this.warnOnce());
  }

  async discard(runs: readonly StudyRun[]): Promise<void> {
    this.cases.delete(caseKey(runs));
    await deleteDraft(runs);
  }

  /** The latest first. */
  all(): Touched[] {
    return [...this.cases.values()].reverse();
  }

  private unsaved(): Touched[] {
    return this.all().filter(({ store }) => hasUnsavedWork(store.getState()));
  }

  private async tellWhatIsLeft(): Promise<void> {
    const areKept = await Promise.all(this.unsaved().map(({ runs }) => hasDraft(runs)));
    if (!areKept.length) return;
    const { leftUnsaved, leftUnkept } = strings.storedWork;
    const days = draftDaysOf(this.host.settings) ?? Infinity;
    notify(this.host, areKept.every(Boolean) ? leftUnsaved(days) : leftUnkept, 'warning');
  }

  private warnOnce(): void {
    if (!this.hasWarned) notify(this.host, strings.storedWork.draftFailed, 'warning');
    this.hasWarned = true;
  }
}
