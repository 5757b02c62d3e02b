import { messageOf } from '@vessel3d/core/basics';
import type { ComponentType } from 'react';
import { createStore } from 'zustand/vanilla';
import { displaySetIn, hang, listen, onAbort, PLANE_ATTRIBUTE, PLANES, type Host } from '../ohif';
import { strings } from '../strings';
import { deleteDraft, keepDraft, listDrafts } from './drafts';
import { OpenCase } from './open-case';
import { readSavedCases, type SavedCase } from './saved-cases';
import { startingCase } from './starting-case';
import {
  firstRuns,
  pairOf,
  readStudy,
  runsWithIds,
  type StudyContents,
  type StudyRun,
} from './study-runs';
import { runIdsOf } from './work';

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
}

/** One visit to the mode. */
export class Session {
  readonly store = createStore<SessionState>(() => ({
    study: null,
    shown: [],
    open: null,
    problem: null,
    unreadableCases: [],
  }));
  /** What the extensions add to the main panel, top to bottom. */
  readonly sections: ComponentType[] = [];
  private savedCases: SavedCase[] = [];
  private closeCase = new AbortController();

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
    onAbort(signal, () => this.closeCase.abort());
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
    if (!runs.length) return this.store.setState({ problem: strings.runs.none });
    await this.show(runs);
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
    this.closeCase.abort();
    this.store.setState({ open: null });
    await deleteDraft(open.studyUid, open.runIds);
    await this.openRuns(open.runs);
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

  private async openRuns(runs: readonly StudyRun[]): Promise<void> {
    const { study, open: earlier } = this.store.getState();
    this.closeCase.abort();
    this.closeCase = new AbortController();
    const { signal } = this.closeCase;
    this.store.setState({ shown: runs, open: null, problem: null });
    if (runs[0] === runs[1]) return this.store.setState({ problem: strings.runs.sameTwice });
    try {
      const isBiplane = study !== null && pairOf(study, runs) !== undefined;
      const start = await startingCase(runs, {
        savedCases: this.savedCases,
        earlier: earlier?.work,
        isBiplane,
      });
      if (signal.aborted || this.signal.aborted) return;
      const open = new OpenCase(this, runs, start, signal);
      keepDraft(open);
      this.store.setState({ open });
      if (start.notice) open.notify(start.notice, 'info');
    } catch (error) {
      if (!signal.aborted) this.store.setState({ problem: messageOf(error) });
    }
  }
}
