import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { ArchiveError, type ListedStudy } from './archive';
import { prepareStudy, type Preparation } from './prepare-study';

export interface Following extends Preparation {
  quietS: number;
  days: number;
  jobs: number;
  log: (text: string) => void;
}

/** What is remembered of a study only saves work: without it, the same is stored. */
interface Seen extends ListedStudy {
  /** When it is next worked on; never, once that has been done at this size. */
  dueMs: number;
  failures: number;
  tried: Set<string>;
}

const LONGEST_PAUSE_S = { archive: 300, study: 6 * 3600 };
const DAY_MS = 86_400_000;

/** Until the signal. */
export async function followArchive(following: Following): Promise<void> {
  const { archive, quietS, days, jobs, log, signal } = following;
  const pollS = Math.min(30, quietS / 2);
  let seen = new Map<string, Seen>();
  const running = new Map<string, Promise<void>>();
  let failures = 0;
  while (!signal.aborted) {
    let pauseS = pollS;
    try {
      const listed = await archive.studies({ ModalitiesInStudy: 'XA', ...since(days) });
      if (failures) log('the archive answers again');
      failures = 0;
      seen = new Map(
        listed.map((study) => [study.uid, noting(study, seen.get(study.uid), quietS)]),
      );
      for (const study of seen.values()) {
        if (running.size >= jobs || running.has(study.uid) || study.dueMs > Date.now()) continue;
        running.set(
          study.uid,
          attempt(study, following, pollS).finally(() => running.delete(study.uid)),
        );
      }
    } catch (error) {
      pauseS = Math.min(pollS * 2 ** ++failures, LONGEST_PAUSE_S.archive);
      log(`${causeOf(error)}; next try in ${pauseS} s`);
    }
    const pause = sleep(1000 * pauseS, undefined, { signal }).catch(() => undefined);
    await Promise.race([pause, ...(failures ? [] : running.values())]);
  }
  await Promise.all(running.values());
}

function since(days: number): Record<string, string> {
  const first = new Date(Date.now() - days * DAY_MS).toISOString().slice(0, 10);
  return days ? { StudyDate: `${first.replaceAll('-', '')}-` } : {};
}

function noting(study: ListedStudy, before: Seen | undefined, quietS: number): Seen {
  if (before?.size === study.size) return before;
  const tried = before?.tried ?? new Set();
  return { ...study, dueMs: Date.now() + 1000 * quietS, failures: 0, tried };
}

async function attempt(study: Seen, following: Following, pollS: number): Promise<void> {
  const name = `study ${createHash('sha256').update(study.uid).digest('hex').slice(0, 8)}`;
  try {
    const done = await prepareStudy(study.uid, study.tried, following);
    study.dueMs = Infinity;
    if (done)
      following.log(
        `${name}: cases stored: ${done.stored}; images left for the viewer: ${done.runsLeft}`,
      );
  } catch (error) {
    if (following.signal.aborted) return;
    const pauseS = Math.min(pollS * 2 ** ++study.failures, LONGEST_PAUSE_S.study);
    study.dueMs = Date.now() + 1000 * pauseS;
    following.log(`${name}: ${causeOf(error)}; next try in ${pauseS} s`);
  }
}

/** Any other message may hold a name or a UID. */
function causeOf(error: unknown): string {
  if (error instanceof ArchiveError) return error.message;
  return `the work failed (${(error as NodeJS.ErrnoException).code ?? 'run study on its files to see why'})`;
}
