import type { CaseStore } from './case-store';
import type { Session } from './session';
import { caseKey, type StudyRun } from './study-runs';

/** Work that was discarded. It stays in memory for the visit, so that this can be undone. */
export class Discard {
  isUndone = false;

  constructor(
    private readonly session: Session,
    readonly runs: readonly StudyRun[],
    /** The discarded work; once that is back, the work that it replaced. */
    public setAside: CaseStore,
  ) {
    // The host's history outlives the mode, and must not keep a case's volume alive.
    const discard = new WeakRef(this);
    session.host.cornerstone.utilities.HistoryMemo.DefaultHistoryMemo.push({
      restoreMemo: (isUndo?: boolean) => void discard.deref()?.setUndone(Boolean(isUndo)),
    });
  }

  isOf(runs: readonly StudyRun[]): boolean {
    return caseKey(runs) === caseKey(this.runs);
  }

  /** Exchanges the work on screen with the one set aside, so neither is lost. */
  async setUndone(isUndone: boolean): Promise<void> {
    const { open } = this.session.store.getState();
    if (!open || open.signal.aborted || !this.isOf(open.runs) || isUndone === this.isUndone) return;
    const store = this.setAside;
    this.setAside = open.store;
    this.isUndone = isUndone;
    await this.session.replaceWork(open.runs, store);
  }
}
