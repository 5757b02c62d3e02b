import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withAddedRuns } from '@vessel3d/core/case';
import { distance, inTurn, inverseOf, movedBy } from '@vessel3d/core/geometry';
import { median } from '@vessel3d/core/math';
import { alignInjections, followUp, placeInjections, type Injected } from '@vessel3d/core/study';
import { formatSwc } from '@vessel3d/core/vessel';
import {
  benchSubjects,
  mraOf,
  simulatedStudy,
  simulatedVariant,
  variantsAt,
  type TrueInjection,
} from '../study/cases';
import { openPair, reconstructed, type Opened } from '../study/injected';
import { withData, type Benchmark } from '../support/benchmark';
import { readTree } from '../support/data';
import { planeFiles, scoreTree } from '../support/flow-reference';
import { RESULTS } from '../support/flow-results';
import { openFiles } from '../support/from-files';
import { mean, percent, type Report } from '../support/report';

export const study: Benchmark = {
  name: 'study',
  title: 'three injections as one model, a second pair, and a follow-up',
  run: withData('simulated studies', onSimulated),
};

/** For each injection after the first: its true vessels' median error, or null if it is shown apart. */
function placeErrorsMm(
  all: (Injected | null)[],
  truths: TrueInjection[],
  hasScan: boolean,
): (number | null)[] {
  return placeInjections(all, () => hasScan)
    .slice(1)
    .map((place, before) => {
      const { folder, from_subject } = truths[before + 1];
      const toFirst = inTurn(inverseOf(from_subject), truths[0].from_subject);
      const { nodes } = readTree(join(folder, 'truth.swc'));
      return (
        place &&
        median(
          nodes.map(({ position }) =>
            distance(movedBy(place.motion, position), movedBy(toFirst, position)),
          ),
        )
      );
    });
}

function routedOf(injected: Injected | null, folder: string): number {
  if (!injected) return 0;
  const file = join(RESULTS, 'study.swc');
  mkdirSync(RESULTS, { recursive: true });
  writeFileSync(file, formatSwc(injected.model.tree));
  return scoreTree(folder, file).routed ?? 0;
}

async function withSecondPair({ pipeline, input }: Opened, folder: string): Promise<Opened> {
  const runs = (await openFiles(planeFiles(folder))).runs;
  runs.forEach((run) => pipeline.addRun(run));
  return {
    pipeline,
    runs,
    input: withAddedRuns(
      input,
      runs.map(({ description }) => description),
    ),
  };
}

async function onSimulated(report: Report, data: string): Promise<void> {
  const [isRight, isFlagged]: boolean[][] = [[], []];
  const [apart, onScan]: (number | null)[][] = [[], []];
  const [alone, sharpened, spasmErrors]: number[][] = [[], [], []];
  for (const [at, subject] of benchSubjects(data).entries()) {
    const simulated = simulatedStudy(data, subject, 'diagnostic');
    const [truths, mra, variants] = [simulated.injections, await mraOf(simulated), variantsAt(at)];
    const [plain, scanned]: (Injected | null)[][] = [[], []];
    for (const { folder, artery, side } of truths) {
      const opened = await openPair(folder);
      const own = await reconstructed(opened);
      isRight.push(own?.injection.artery === artery && own.injection.side === side);
      if (!plain.length) alone.push(routedOf(own, folder));
      plain.push(own);
      opened.pipeline.scan = mra;
      scanned.push(
        await reconstructed({
          ...opened,
          input: { ...opened.input, scan: { studyUid: '', seriesUid: '' } },
        }),
      );
    }
    apart.push(...placeErrorsMm(plain, truths, false));
    onScan.push(...placeErrorsMm(scanned, truths, true));

    const [{ folder }, oblique] = [truths[0], simulatedVariant(data, subject, variants.oblique)];
    sharpened.push(
      routedOf(
        await reconstructed(await withSecondPair(await openPair(folder), oblique.folder)),
        folder,
      ),
    );

    const [before, after] = [
      plain[0],
      await reconstructed(await openPair(simulatedVariant(data, subject, variants.spasm).folder)),
    ];
    const place = before && after && alignInjections(after, before);
    const segments = place ? followUp(before, after, place.motion).segments : [];
    const narrowed = Object.entries(variants.spasm.narrowed ?? {});
    for (const [name, share] of narrowed) {
      // A segment that is not listed counts as unchanged.
      const { changePercent = 0 } = segments.find(({ vessel }) => vessel.endsWith(name)) ?? {};
      spasmErrors.push(Math.abs(100 * share + changePercent));
    }
    const unchanged = segments.filter(({ vessel }) =>
      narrowed.every(([name]) => !vessel.endsWith(name)),
    );
    isFlagged.push(...unchanged.map(({ spasm }) => spasm !== 'none'));
    console.log(
      subject,
      JSON.stringify([
        isRight.slice(-3),
        apart.slice(-2),
        onScan.slice(-2),
        alone[at],
        sharpened[at],
        narrowed,
      ]),
      segments.map(({ vessel, changePercent }) => `${vessel} ${changePercent}`).join(),
    );
  }

  const counted = (all: boolean[]): [string, number] => {
    const hits = all.filter(Boolean).length;
    return [`${hits} of ${all.length}`, hits / all.length];
  };
  report.target(
    'The right artery and side in 98 %',
    counted(isRight)[0],
    counted(isRight)[1] >= 0.98,
  );
  for (const [title, errors, most] of [
    ['Without a scan', apart, [1.5, 2.5]],
    ['With the scan', onScan, [1, 1]],
  ] as const) {
    const placed = errors.filter((mm) => mm !== null);
    const [usual, worst] = [median(placed), Math.max(...placed)];
    report.target(
      `${title}: placed within ${most[0]} mm (median) and ${most[1]} mm (worst), or shown apart`,
      `${usual.toFixed(2)} and ${worst.toFixed(2)} mm; ${errors.length - placed.length} of ${errors.length} apart`,
      usual <= most[0] && worst <= most[1],
    );
  }
  report.target(
    'With a second pair, routed 0.92',
    `${mean(sharpened).toFixed(3)}, from ${mean(alone).toFixed(3)}`,
    mean(sharpened) >= 0.92,
  );
  const [within] = counted(spasmErrors.map((points) => points <= 8));
  report.target(
    'A narrowing within 8 points',
    `${within}; mean ${mean(spasmErrors).toFixed(1)}`,
    Math.max(...spasmErrors) <= 8,
  );
  report.target(
    'Under 5 % of the unchanged segments flagged',
    `${counted(isFlagged)[0]}, ${percent(counted(isFlagged)[1])}`,
    counted(isFlagged)[1] < 0.05,
  );
}
