import { Latest, messageOf } from '@vessel3d/core/basics';
import type { ComponentType } from 'react';
import { createStore } from 'zustand/vanilla';
import { draftDaysOf, expireDrafts, type Draft } from '../drafts';
import {
  displaySetIn,
  displaySetsOf,
  drawNewStacksAtOnce,
  findMergedImages,
  hang,
  listen,
  loadMissingSeries,
  notify,
  onAbort,
  onGraphicsLost,
  PLANE_ATTRIBUTE,
  PLANES,
  rawDataIn,
  type Host,
} from '../ohif';
import { strings } from '../strings';
import { beforeFirst } from './before-first';
import type { CaseStore } from './case-store';
import { CaseStores } from './case-stores';
import { Discard } from './discard';
import { adoptDraft, draftsIn } from './drafts';
import { OpenCase } from './open-case';
import { isSaveOf, oldestFirst, readSavedCases, saveNumberOf, type SavedCase } from './saved-cases';
import { historySwitch } from './history';
import {
  caseKey,
  firstRuns,
  pairOf,
  readStudy,
  runsWithIds,
  type StudyContents,
  type StudyRun,
} from './study-runs';
import { completeHeader } from './whole-header';
import { runIdsOf } from './work';

export interface Failure {
  message: string;
  remedy: 'reopen' | 'reload';
}

export interface SessionState {
  /** Null until the study's series have arrived. */
  study: StudyContents | null;
  /** The runs in the planes' viewports. */
  shown: readonly StudyRun[];
  open: OpenCase | null;
  /** Why the shown runs have no open case. */
  problem: string | null;
  /** Why a saved case could not be read. */
  unreadableCases: readonly string[];
  /** What has broken under the open case. */
  failure: Failure | null;
  /** This visit's discards, the latest last. */
  discards: readonly Discard[];
}

/** One visit to the mode. */
export class Session {
  readonly store = createStore<SessionState>(() => ({
    study: null,
    shown: [],
    open: null,
    problem: null,
    unreadableCases: [],
    failure: null,
    discards: [],
  }));
  /** What the extensions add to the main panel, top to bottom. */
  readonly sections: ComponentType[] = [];
  private savedCases: SavedCase[] = [];
  readonly cases: CaseStores;
  private readonly useHistory: ReturnType<typeof historySwitch>;
  private caseLife = new AbortController();

  constructor(
    readonly host: Host,
    /** Aborts when the mode is left. */
    readonly signal: AbortSignal,
  ) {
    const { hangingProtocolService } = host.services;
    // OHIF asks for each series in each viewport of each stage, and pairing a large study takes a while.
    const shownFirst = new Latest<readonly StudyRun[]>();
    hangingProtocolService.addCustomAttribute(PLANE_ATTRIBUTE, PLANE_ATTRIBUTE, (displaySet) => {
      const siblings = displaySetsOf(host, displaySet.StudyInstanceUID);
      const uids = siblings.map(({ displaySetInstanceUID }) => displaySetInstanceUID);
      const runs = shownFirst.for(uids, () => firstRuns(readStudy(siblings)));
      return PLANES[runs.findIndex((run) => run.displaySet === displaySet)];
    });
    this.cases = new CaseStores(host, signal, () => ({
      study: this.store.getState().study,
      savedCases: this.savedCases,
    }));
    this.useHistory = historySwitch(host);
    onAbort(signal, () => {
      this.closeCase();
      this.useHistory(null);
    });
    drawNewStacksAtOnce(host, signal);
    findMergedImages(host, signal);
    onGraphicsLost(host, signal, () =>
      this.fail({ message: strings.failures.graphicsLost, remedy: 'reload' }),
    );
  }

  /** Calls the listener with every case that opens. */
  onCase(listener: (open: OpenCase) => void): void {
    const unsubscribe = this.store.subscribe(({ open }, before) => {
      if (open && open !== before.open) listener(open);
    });
    onAbort(this.signal, unsubscribe);
  }

  /** Opens the work that was last left in the study, or else its first pair. */
  async openStudy(): Promise<void> {
    const { displaySetService, cornerstoneViewportService, hangingProtocolService } =
      this.host.services;
    // OHIF has no active study when none of its series could be loaded.
    if (!displaySetService.getActiveDisplaySets().length)
      return this.store.setState({ problem: strings.runs.none });
    const studyUid = hangingProtocolService.getState().activeStudyUID;
    await Promise.all([this.completeStudy(studyUid), this.expireDrafts()]);
    if (this.signal.aborted) return;
    const study = this.readActiveStudy();
    const [saved, drafts] = await Promise.all([
      readSavedCases(this.host, study.runs),
      draftsIn(study.runs),
    ]);
    if (this.signal.aborted) return;
    this.savedCases = saved.cases;
    this.store.setState({ study, unreadableCases: saved.unreadable });
    listen(displaySetService, 'DISPLAY_SETS_ADDED', this.signal, () =>
      this.store.setState({ study: this.readActiveStudy() }),
    );

    const newest = saved.cases.at(0)?.case;
    const resumed = drafts.at(0)?.runs ?? (newest && runsWithIds(study.runs, runIdsOf(newest)));
    const runs = resumed
      ? (pairOf(study, resumed)?.runs ?? study.runs.filter((run) => resumed.includes(run)))
      : firstRuns(study);
    if (!runs.length)
      return this.store.setState({ problem: [strings.runs.none, ...study.unreadable].join(' ') });
    const ordered = await beforeFirst(runs, saved.cases);
    if (this.signal.aborted) return;
    await this.show(ordered);
    listen(cornerstoneViewportService, 'VIEWPORT_DATA_CHANGED', this.signal, () =>
      this.followGrid(),
    );
  }

  /** Hangs these runs and opens their case. */
  async show(runs: readonly StudyRun[]): Promise<void> {
    hang(
      this.host,
      runs.map((run) => run.displaySet),
    );
    await this.openRuns(runs);
  }

  /** Goes back to what the study holds, as one step of undo. */
  async discardUnsavedWork(): Promise<void> {
    const { open, discards } = this.store.getState();
    if (!open) return;
    this.store.setState({ discards: [...discards, new Discard(this, open.runs, open.store)] });
    await this.replaceWork(open.runs);
  }

  /** Opens these runs with this work, or else with what the study holds. */
  async replaceWork(runs: readonly StudyRun[], store?: CaseStore): Promise<void> {
    this.closeCase();
    this.store.setState({ open: null });
    await this.cases.replace(runs, store);
    await this.openRuns(runs);
  }

  /** Opens a draft that has the open runs' UIDs, on the user's word that it is theirs. */
  async openDraft(draft: Draft): Promise<void> {
    const { open } = this.store.getState();
    if (!open) return;
    await this.cases.replace(open.runs);
    await adoptDraft(open.runs, draft);
    await this.openRuns(open.runs);
  }

  /** Lends a task the case of any runs: the open one, or one with a worker of its own that is not shown. */
  async withCase<Outcome>(
    runs: readonly StudyRun[],
    task: (open: OpenCase) => Promise<Outcome>,
    store?: CaseStore,
  ): Promise<Outcome> {
    const { open } = this.store.getState();
    if (open && caseKey(open.runs) === caseKey(runs)) return task(open);
    const done = new AbortController();
    const signal = AbortSignal.any([done.signal, this.signal]);
    try {
      await Promise.all(runs.map((run) => completeHeader(this.host, run)));
      // Its tasks fail with the same error.
      const fail = (): void => undefined;
      return await task(
        new OpenCase(this, runs, store ?? (await this.cases.of(runs, signal)), signal, fail),
      );
    } finally {
      done.abort(new Error(strings.runs.closed));
    }
  }

  fail(failure: Failure): void {
    const earlier = this.store.getState().failure;
    if (earlier?.remedy === 'reload' || earlier?.message === failure.message) return;
    this.store.setState({ failure });
    // The main panel may be out of sight.
    notify(this.host, failure.message, 'error');
  }

  /** Loads the runs again into a new worker. The work stays. */
  reopen(): Promise<void> {
    return this.openRuns(this.store.getState().shown);
  }

  /** Newest first. */
  savesOf(runIds: readonly string[]): SavedCase[] {
    return oldestFirst(this.savedCases.filter((saved) => isSaveOf(runIds, saved))).reverse();
  }

  /** A save's version, or that of the next one. */
  saveNumberOf(uid: string | null): number {
    return saveNumberOf(uid, this.savedCases);
  }

  /** Goes back to an earlier save. The later ones stay in the study. */
  openSave(uid: string): Promise<void> {
    this.savedCases.sort((a, b) => Number(b.uid === uid) - Number(a.uid === uid));
    return this.replaceWork(this.store.getState().shown);
  }

  /** Whether the archive holds a case that it did not when the study was opened, and that is not ours. */
  async hasSaveFromElsewhere(studyUid: string): Promise<boolean> {
    const loaded = displaySetsOf(this.host, studyUid).flatMap(({ instances }) => instances);
    const known = [
      ...loaded.map((instance) => instance.SOPInstanceUID),
      ...this.savedCases.map(({ uid }) => uid),
    ];
    return (await rawDataIn(this.host, studyUid)).some((uid) => !known.includes(uid));
  }

  rememberSave(saved: SavedCase): void {
    this.savedCases.unshift(saved);
  }

  /** A prior that the series list has loaded is not offered for pairing. */
  private readActiveStudy(): StudyContents {
    return readStudy(displaySetsOf(this.host));
  }

  private async completeStudy(studyUid: string): Promise<void> {
    await loadMissingSeries(this.host, studyUid).catch(() =>
      notify(this.host, strings.storedWork.seriesUnlisted, 'warning'),
    );
  }

  private async expireDrafts(): Promise<void> {
    const { settings } = this.host;
    if (draftDaysOf(settings) === null) notify(this.host, strings.storedWork.badDraftDays, 'error');
    // They are tried again on the next visit.
    await expireDrafts(settings).catch(() => undefined);
  }

  /** A run dropped on a plane becomes that plane. */
  private followGrid(): void {
    const { study, shown } = this.store.getState();
    const runs = shown.map((run, plane) => {
      const displaySet = displaySetIn(this.host, PLANES[plane]);
      return study?.runs.find((candidate) => candidate.displaySet === displaySet) ?? run;
    });
    if (runs.some((run, plane) => run !== shown[plane])) void this.openRuns(runs);
  }

  private closeCase(): void {
    this.caseLife.abort(new Error(strings.runs.closed));
  }

  private async openRuns(runs: readonly StudyRun[]): Promise<void> {
    this.closeCase();
    this.caseLife = new AbortController();
    const { signal } = this.caseLife;
    this.store.setState(({ failure }) => ({
      shown: runs,
      open: null,
      problem: null,
      failure: failure?.remedy === 'reload' ? failure : null,
    }));
    if (runs[0] === runs[1]) return this.store.setState({ problem: strings.runs.sameTwice });
    try {
      await Promise.all(runs.map((run) => completeHeader(this.host, run)));
      const store = await this.cases.of(runs, signal);
      if (signal.aborted || this.signal.aborted) return;
      this.cases.tellOf(store);
      this.useHistory(caseKey(runs));
      const fail = (error: unknown): void =>
        this.fail({ message: messageOf(error), remedy: 'reopen' });
      this.store.setState({ open: new OpenCase(this, runs, store, signal, fail) });
    } catch (error) {
      if (!signal.aborted) this.store.setState({ problem: messageOf(error) });
    }
  }
}
