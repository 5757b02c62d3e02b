import { messageOf } from '@vessel3d/core/basics';
import { addedViewsOf, type Case } from '@vessel3d/core/case';
import { copySource, type Dataset } from '@vessel3d/dicom/read';
import { transfer } from 'comlink';
import { forgetImages } from '../images';
import { notify, onAbort, type Host, type Tone } from '../ohif';

import { startWorker, type Compute } from '../worker/client';
import { buffersOf } from '../worker/run-buffers';
import {
  afterAmending,
  afterEdit,
  afterRedo,
  afterUndo,
  hasUnsavedWork,
  toCase,
  versionOf,
  type CaseState,
  type CaseStore,
} from './case-store';
import { loadRun } from './load-run';
import type { SavedCase } from './saved-cases';
import type { Session } from './session';
import type { StudyRun } from './study-runs';
import { completeHeader } from './whole-header';
import type { Work } from './work';

/** OHIF would keep every run's frames, up to gigabytes. */
const LEAVES_SCREEN_MS = 1000;

/**
 * The runs on screen, the work on them and their worker. A task holds on to the OpenCase that
 * started it, so a late answer cannot land in another pair's or another patient's case.
 */
export class OpenCase {
  readonly host: Host;
  readonly studyUid: string;
  /** Runs a task in the worker, once that has the frames. */
  readonly compute: Compute;
  readonly computeWithoutRuns: Compute;
  /** The ids of the runs whose frames OHIF cannot show by itself. */
  readonly misreadByOhif = new Set<string>();
  private readonly fits = new Set<Promise<unknown>>();
  private readonly added = new Map<StudyRun, Promise<void>>();

  constructor(
    readonly session: Session,
    readonly runs: readonly StudyRun[],
    readonly store: CaseStore,
    /** Aborts when the case is closed. */
    readonly signal: AbortSignal,
    onBroken: (error: unknown) => void,
  ) {
    this.host = session.host;
    this.studyUid = runs[0].displaySet.StudyInstanceUID;
    const fail = (error: unknown): void => {
      if (!signal.aborted) onBroken(error);
    };
    const inWorker = startWorker(signal, fail);
    const load = async (studyRun: StudyRun): Promise<void> => {
      const { run, isReadByOhif } = await loadRun(this.host, studyRun, inWorker, signal);
      if (!isReadByOhif) this.misreadByOhif.add(run.description.id);

      await inWorker((worker) => worker.addRun(transfer(run, buffersOf(run))));
    };
    const loaded = Promise.all(runs.map(load));
    loaded.catch(fail);
    onAbort(signal, () =>
      setTimeout(() => {
        for (const run of [...runs, ...this.added.keys()])
          if (!session.signal.aborted && !session.store.getState().shown.includes(run))
            forgetImages(this.host, run.displaySet);
      }, LEAVES_SCREEN_MS),
    );
    this.computeWithoutRuns = inWorker;
    this.compute = (task) => loaded.then(() => this.loadAdded(load)).then(() => inWorker(task));
  }

  /** A run that is gone or does not load is left out, and the measurements say so. */
  private async loadAdded(load: (run: StudyRun) => Promise<void>): Promise<void> {
    for (const { runId } of addedViewsOf(this.work)) {
      const run = this.runOf(runId);
      if (run && !this.added.has(run))
        this.added.set(
          run,
          completeHeader(this.host, run)
            .then(() => load(run))
            .catch((error: unknown) => this.report(error)),
        );
      if (run) await this.added.get(run);
    }
  }

  get work(): Work {
    return this.store.getState().work;
  }

  get runIds(): string[] {
    return this.runs.map((run) => run.description.id);
  }

  /** What a derived object copies from the runs. */
  get sources(): Dataset[] {
    return this.runs.map((run) => copySource(run.dataset));
  }

  /** What a Case refers to: the runs of all its acquisitions. */
  get caseSources(): Dataset[] {
    const added = addedViewsOf(this.work).flatMap(({ runId }) => this.runOf(runId) ?? []);
    return [...this.sources, ...added.map((run) => copySource(run.dataset))];
  }

  private runOf(runId: string): StudyRun | undefined {
    return this.session.store.getState().study?.runs.find((run) => run.description.id === runId);
  }

  toCase(): Case {
    const state = this.store.getState();
    const savedAs = hasUnsavedWork(state) ? null : state.previousSaveUid;
    return { ...toCase(this.studyUid, state), saveNumber: this.session.saveNumberOf(savedAs) };
  }

  /** One step of undo, on the host's own history so that its buttons and keys work. */
  edit(change: (work: Work) => Work): void {
    const work = change(this.work);
    if (work === this.work || this.signal.aborted) return;
    this.store.setState((state) => afterEdit(state, work));
    if (this.session.store.getState().open !== this) return;
    // The host's history outlives the mode, and must not keep a case's volume alive.
    const [session, store] = [new WeakRef(this.session), new WeakRef(this.store)];
    this.host.cornerstone.utilities.HistoryMemo.DefaultHistoryMemo.push({
      restoreMemo: (isUndo?: boolean) => {
        const open = session.deref()?.store.getState().open;
        if (open && !open.signal.aborted && open.store === store.deref())
          open.store.setState(isUndo ? afterUndo : afterRedo);
      },
    });
  }

  /** Completes an earlier edit with what the worker fitted, wherever undo has put that edit. */
  amend(change: (work: Work) => Work): void {
    if (!this.signal.aborted) this.store.setState((state) => afterAmending(state, change));
  }

  /** Runs a task that ends in an edit. Its failure is shown, and `settled` waits for it. */
  async editLater(task: () => Promise<void>): Promise<void> {
    const running = task().catch((error: unknown) => this.report(error));
    this.fits.add(running);
    await running;
    this.fits.delete(running);
  }

  /** Resolves once no edit is waiting for the worker. */
  async settled(): Promise<void> {
    while (this.fits.size) await Promise.all(this.fits);
  }

  /** Records that the study now holds this work. Edits made during the save stay unsaved. */
  markSaved(saved: Omit<SavedCase, 'savedAt'>, written: CaseState): void {
    this.session.rememberSave({ ...saved, savedAt: new Date().toISOString() });
    this.store.setState({
      saved: versionOf(written),
      previousSaveUid: saved.uid,
    });
  }

  /** Calls the listener on each change to a store, for as long as the case is open. */
  watch<State>(
    store: { subscribe(listener: (now: State, before: State) => void): () => void },
    listener: (now: State, before: State) => void,
  ): void {
    onAbort(this.signal, store.subscribe(listener));
  }

  notify(message: string, tone: Tone): void {
    notify(this.host, message, tone);
  }

  report(error: unknown): void {
    const message = messageOf(error);
    // Every task fails with a broken case, which has been told once.
    const isTold = message === this.session.store.getState().failure?.message;
    if (!this.signal.aborted && !isTold) this.notify(message, 'error');
  }
}

/** State of an extension's own that begins and ends with a case. */
export const perCase = <State>(create: (open: OpenCase) => State): typeof create =>
  perOwner(create);

/** The same for a visit to the mode. */
export const perSession = <State>(create: (session: Session) => State): typeof create =>
  perOwner(create);

function perOwner<Owner extends object, State>(create: (owner: Owner) => State): typeof create {
  const states = new WeakMap<Owner, State>();
  return (owner) => {
    const state = states.get(owner) ?? create(owner);
    states.set(owner, state);
    return state;
  };
}
