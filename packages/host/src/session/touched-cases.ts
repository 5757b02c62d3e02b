import { notify, onAbort, type Host } from '../ohif';
import { strings } from '../strings';
import { hasUnsavedWork, type CaseStore } from './case-store';
import { caseKey, deleteDraft, updateDraft } from './drafts';
import { runIdsOf } from './work';

/**
 * The cases that the user has changed on this visit. They outlive a change of pair with their
 * volumes and their undo, and are mirrored as drafts. Merely looking at a pair leaves nothing.
 */
export class TouchedCases {
  private readonly stores = new Map<string, CaseStore>();
  private hasWarned = false;

  constructor(
    private readonly host: Host,
    signal: AbortSignal,
  ) {
    window.addEventListener(
      'beforeunload',
      (event) => this.holdUnsavedWork() && event.preventDefault(),
      { signal },
    );
    // OHIF's own navigation cannot be held up.
    onAbort(
      signal,
      () => this.holdUnsavedWork() && notify(host, strings.storedWork.leftUnsaved, 'warning'),
    );
  }

  find(studyUid: string, runIds: readonly string[]): CaseStore | undefined {
    return this.stores.get(caseKey(studyUid, runIds).join());
  }

  /** Never stops: a save can end after the mode was left, and must still clear the draft. */
  follow(studyUid: string, store: CaseStore): void {
    store.subscribe((state) => {
      this.stores.set(caseKey(studyUid, runIdsOf(state.work)).join(), store);
      updateDraft(studyUid, state).catch(() => this.warnOnce());
    });
  }

  async discard(studyUid: string, runIds: readonly string[]): Promise<void> {
    this.stores.delete(caseKey(studyUid, runIds).join());
    await deleteDraft(studyUid, runIds);
  }

  private holdUnsavedWork(): boolean {
    return [...this.stores.values()].some((store) => hasUnsavedWork(store.getState()));
  }

  private warnOnce(): void {
    if (!this.hasWarned) notify(this.host, strings.storedWork.draftFailed, 'warning');
    this.hasWarned = true;
  }
}
