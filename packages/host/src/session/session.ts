import { messageOf } from '@vessel3d/core/basics';
import type { ComponentType } from 'react';
import { createStore } from 'zustand/vanilla';
import {
  displaySetIn,
  drawNewStacksAtOnce,
  hang,
  listen,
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
import { createCaseStore, type CaseStore } from './case-store';
import { listDrafts } from './drafts';
import { OpenCase } from './open-case';
import { isSaveOf, readSavedCases, saveNumberOf, type SavedCase } from './saved-cases';
import { startingCase } from './starting-case';
import {
  firstRuns,
  pairOf,
  readStudy,
  runsWithIds,
  type StudyContents,
  type StudyRun,
} from './study-runs';
import { TouchedCases } from './touched-cases';
import { runIdsOf, type Work } from './work';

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
  }));
  /** What the extensions add to the main panel, top to bottom. */
  readonly sections: ComponentType[] = [];
  private savedCases: SavedCase[] = [];
  private readonly touched: TouchedCases;
  private caseLife = new AbortController();

  constructor(
    readonly host: Host,
    /** Aborts when the mode is left. */
    readonly signal: AbortSignal,
  ) {
    const { hangingProtocolService, displaySetService } = host.services;
    hangingProtocolService.addCustomAttribute(PLANE_ATTRIBUTE, PLANE_ATTRIBUTE, (displaySet) => {
      const siblings = displaySetService
        .getActiveDisplaySets()
        .filter((other) => other.StudyInstanceUID === displaySet.StudyInstanceUID);
      return PLANES[
        firstRuns(readStudy(siblings)).findIndex((run) => run.displaySet === displaySet)
      ];
    });
    this.touched = new TouchedCases(host, signal);
    onAbort(signal, () => this.closeCase());
    drawNewStacksAtOnce(host, signal);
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
    const studyUid = hangingProtocolService.getState().activeStudyUID;
    const [saved, draftIds] = await Promise.all([readSavedCases(this.host), listDrafts(studyUid)]);
    if (this.signal.aborted) return;
    this.savedCases = saved.cases;
    const study = this.readActiveStudy();
    this.store.setState({ study, unreadableCases: saved.unreadable });
    listen(displaySetService, 'DISPLAY_SETS_ADDED', this.signal, () =>
      this.store.setState({ study: this.readActiveStudy() }),
    );

    const worked = [...draftIds, ...saved.cases.map((one) => runIdsOf(one.case))];
    const resumed = worked.map((ids) => runsWithIds(study.runs, ids)).find((runs) => runs !== null);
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

  /** Goes back to what the study holds. */
  async discardUnsavedWork(): Promise<void> {
    const { open } = this.store.getState();
    if (!open) return;
    this.closeCase();
    this.store.setState({ open: null });
    await this.touched.discard(open.studyUid, open.runIds);
    await this.openRuns(open.runs);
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
    return this.savedCases
      .filter((saved) => isSaveOf(runIds, saved))
      .sort((a, b) => b.savedAt.localeCompare(a.savedAt));
  }

  /** A save's version, or that of the next one. */
  saveNumberOf(uid: string | null): number {
    return saveNumberOf(uid, this.savedCases);
  }

  /** Goes back to an earlier save. The later ones stay in the study. */
  openSave(uid: string): Promise<void> {
    this.savedCases.sort((a, b) => Number(b.uid === uid) - Number(a.uid === uid));
    return this.discardUnsavedWork();
  }

  /** Whether the archive holds a case that it did not when the study was opened, and that is not ours. */
  async hasSaveFromElsewhere(studyUid: string): Promise<boolean> {
    const loaded = this.host.services.displaySetService
      .getActiveDisplaySets()
      .flatMap(({ instances = [] }) => instances);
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
    const { displaySetService, hangingProtocolService } = this.host.services;
    const { activeStudyUID } = hangingProtocolService.getState();
    return readStudy(
      displaySetService
        .getActiveDisplaySets()
        .filter((one) => one.StudyInstanceUID === activeStudyUID),
    );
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
    const earlier = this.store.getState().open?.work;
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
      const store = await this.storeFor(runs, earlier);
      if (signal.aborted || this.signal.aborted) return;
      this.store.setState({ open: new OpenCase(this, runs, store, signal) });
    } catch (error) {
      if (!signal.aborted) this.store.setState({ problem: messageOf(error) });
    }
  }

  private async storeFor(runs: readonly StudyRun[], earlier: Work | undefined): Promise<CaseStore> {
    const studyUid = runs[0].displaySet.StudyInstanceUID;
    const touched = this.touched.find(
      studyUid,
      runs.map((run) => run.description.id),
    );
    if (touched) return touched;
    const { study } = this.store.getState();
    const isBiplane = study !== null && pairOf(study, runs) !== undefined;
    const start = await startingCase(runs, { savedCases: this.savedCases, earlier, isBiplane });
    if (start.notice) notify(this.host, start.notice, 'info');
    const store = createCaseStore(start.case, start.isSaved);
    this.touched.follow(studyUid, store);
    return store;
  }
}
