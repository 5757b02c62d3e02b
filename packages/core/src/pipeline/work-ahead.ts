import type { Case } from '../case';
import { defaultCatalogue, type Catalogue } from '../catalogue';
import type { Found, ReconstructionSettings } from '../methods';
import type { TimedPlane } from '../calibrate';
import type { RunDescription, SubtractedRun } from '../run';
import type { VesselModel } from '../vessel';
import type { Job } from './job';
import type { Named } from './name-vessels';
import { RunAnalyses } from './run-analysis';
import { stagesOf, type Aligned } from './stages';

export interface AskedAhead {
  input: Case;
  settings: ReconstructionSettings;
  runs: { description: RunDescription; subtracted: SubtractedRun }[];
  /** A site's own. */
  catalogue: Catalogue | null;
}

/** All of a reconstruction but its check against the images. */
export interface MadeAhead {
  /** Without the frames, which the asker has. */
  aligned: Omit<Aligned, 'planes'> & { planes: Omit<TimedPlane, 'subtracted'>[] };
  found: Found;
  named?: Named;
}

/** A helper's task. */
export async function findAhead(
  { input, settings, runs, catalogue }: AskedAhead,
  step: Job['step'],
  preview: Job['preview'],
): Promise<MadeAhead> {
  const stages = stagesOf(
    input,
    settings,
    runs.map(({ description }) => description),
    ({ caseView, description }) => {
      const { subtracted } = runs.find((run) => run.description === description) ?? {};
      return new RunAnalyses({ description, frames: [] }, false, subtracted).for(caseView);
    },
    { catalogue: async () => catalogue ?? defaultCatalogue(), job: { step, preview }, kept: {} },
  );
  const found = await stages.found();
  const { vessels } = found;
  const aligned = await stages.aligned();
  const named = await stages.steps.once('checking', () =>
    'tree' in vessels ? stages.named(vessels) : undefined,
  );
  const bare = aligned.planes.map(({ name, view, startS, lines }) => ({
    name,
    view,
    startS,
    lines,
  }));
  return { aligned: { ...aligned, planes: bare }, found, named };
}

/** About half of a reconstruction can be divided among threads. */
const pooledShare = (threads: number): number => 0.55 + 0.5 / threads;

/** A reconstruction that one helper makes before it is asked for. It pauses and ends between its steps. */
export class WorkAhead {
  /** Null if it fails: the failure comes again, and is reported, when the user asks. */
  readonly made: Promise<MadeAhead | null>;
  /** The first look, until there is more to show. */
  private rough?: VesselModel;
  private hasLooked?: () => void;
  private readonly looked = new Promise<void>((resolve) => (this.hasLooked = resolve));
  private share = 0;
  private paused?: Promise<void>;
  private release?: () => void;
  private isDropped = false;
  private job?: Job;
  private cancelled?: { reason: unknown };

  constructor(find: (step: Job['step'], preview: Job['preview']) => Promise<MadeAhead>) {
    const step: Job['step'] = async (name, share) => {
      if (name === 'calibrating') this.hasLooked?.();
      await this.paused;
      if (this.isDropped) throw new Error('No longer wanted');
      this.share = Math.max(this.share, share);
      try {
        await this.job?.step(name, share);
      } catch (reason) {
        this.cancelled = { reason };
        throw reason;
      }
    };
    const preview = (rough: VesselModel | undefined): void => {
      this.rough = rough;
      this.hasLooked?.();
    };
    this.made = find(step, preview)
      .catch(() => null)
      .finally(() => preview(undefined));
  }

  /** One that is under way comes sooner than a new one. The work then waits to be finished or dropped. */
  async firstLook(): Promise<VesselModel | undefined> {
    this.resume();
    await this.looked;
    this.pause();
    return this.rough;
  }

  pause(): void {
    this.paused ??= new Promise((resolve) => (this.release = resolve));
  }

  resume(): void {
    this.release?.();
    this.paused = undefined;
  }

  drop(): void {
    this.isDropped = true;
    this.resume();
  }

  /** Goes on as the user's job. Null where all the threads would be done sooner if they began anew. */
  async finish(job: Job | undefined, threads: number): Promise<MadeAhead | null> {
    if (1 - this.share > pooledShare(threads)) return null;
    this.job = job;
    this.resume();
    const made = await this.made;
    if (this.cancelled) throw this.cancelled.reason;
    return made;
  }
}
