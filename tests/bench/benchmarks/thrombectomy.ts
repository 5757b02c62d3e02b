import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ETICI, eticiOf, type Occlusion } from '@vessel3d/core/analysis/stroke';
import { formatPng, phasePictures } from '@vessel3d/core/export';
import { distance } from '@vessel3d/core/geometry';
import { factorToFit, floatImage, shrink } from '@vessel3d/core/image';
import { median } from '@vessel3d/core/math';
import { sideBySide } from '@vessel3d/core/projector';
import {
  DEFAULT_ARRIVAL,
  measureCurve,
  paintFlowMap,
  PERFUSION_QUANTITIES,
  perfusionMap,
  perfusionOf,
  phasesOf,
  type SubtractedRun,
} from '@vessel3d/core/run';
import { alignInjections, followUp, treatedArteries, type Injected } from '@vessel3d/core/study';
import {
  benchSubjects,
  simulatedStudy,
  simulatedVariant,
  variantsAt,
  type TrueInjection,
} from '../study/cases';
import { atOnce, openPair, openRealPair, reconstructed, type Opened } from '../study/injected';
import { withData, type Benchmark } from '../support/benchmark';
import { RESULTS } from '../support/flow-results';
import { openFiles } from '../support/from-files';
import { mean, percent, type Report } from '../support/report';

export const thrombectomyBenchmarks: readonly Benchmark[] = [
  {
    name: 'thrombectomy',
    title: 'occlusions and passes',
    run: withData('simulated passes', passes),
  },
  {
    name: 'perfusion',
    title: 'tissue of known transit time',
    run: withData('perfusion', perfusion),
  },
  {
    name: 'thrombectomy-real',
    title: 'the real pairs and the whole run',
    run: withData('real passes', onReal),
  },
];

const STAGES = ['At once', 'With the tree'] as const;
/** A mark that is further from the clot has not found it. */
const FOUND_MM = 15;
const FRAME_S = 0.25;

interface Seen {
  kind: string;
  truth: TrueInjection;
  /** By stage. */
  stages: (Injected | null)[];
  timeShare: number;
}

const subtractedIn = ({ pipeline, input }: Opened): SubtractedRun[] =>
  input.acquisitions[0].views.map((view) => pipeline.analyse(view).subtracted);

/** Each stage starts from a loaded pair. */
async function see(kind: string, truth: TrueInjection): Promise<Seen> {
  const opened = await openPair(truth.folder);
  const timesMs = [performance.now()];
  subtractedIn(opened);
  timesMs.push(performance.now());
  const rough = await atOnce(opened);
  subtractedIn(opened).forEach((run) => perfusionOf(run));
  timesMs.push(performance.now());
  const stages = [rough, await reconstructed(opened)];
  const timeShare = (timesMs[2] - timesMs[1]) / (performance.now() - timesMs[2]);
  const found = stages.map((one) =>
    one?.occlusions
      .map((own) => `${own.name} ${missMm(own, truth).toFixed(1)} ${own.collateralDelayS ?? ''}`)
      .join(),
  );
  console.log(truth.folder.split('/').slice(-3).join('/'), kind, JSON.stringify(found));
  return { kind, truth, stages, timeShare };
}

const missMm = ({ position }: Occlusion, { occlusion }: TrueInjection): number =>
  occlusion ? distance(position, occlusion) : NaN;

async function passes(report: Report, data: string): Promise<void> {
  const all: Seen[] = [];
  const graded = STAGES.map((): { error: number; grades: number }[] => []);
  for (const [at, subject] of benchSubjects(data).entries()) {
    const [closed, division, open] = simulatedStudy(data, subject, 'thrombectomy').injections;
    const variants = variantsAt(at);
    const series = [
      await see('M1', closed),
      await see('M2', division),
      await see('Other branch', simulatedVariant(data, subject, variants.branch)),
      await see('Open', open),
    ];
    all.push(
      ...series,
      await see('M1 with collaterals', simulatedVariant(data, subject, variants.collaterals)),
    );
    for (const variant of [variants.site, variants.otherSite])
      all.push(await see(String(variant.site), simulatedVariant(data, subject, variant)));
    STAGES.forEach((_, stage) => {
      const treated = treatedArteries(series.map(({ stages }) => stages[stage])).find(
        ({ members }) => !members[0],
      );
      series.slice(1).forEach(({ truth }, pass) => {
        const found = treated?.passes[treated.members.indexOf(pass + 1)]?.reperfusion;
        const [own, right] = [found?.proposedGrade, eticiOf(truth.reperfused)].map((grade) =>
          grade ? ETICI.indexOf(grade) : NaN,
        );
        // A pass without a proposal counts as 0.
        graded[stage].push({
          error: Math.abs((found?.share ?? 0) - truth.reperfused),
          grades: Math.abs(own - right),
        });
        console.log(' ', STAGES[stage], truth.reperfused.toFixed(2), found?.share);
      });
    });
  }

  const of = (...kinds: string[]): Seen[] => all.filter(({ kind }) => kinds.includes(kind));
  STAGES.forEach((title, stage) => {
    const missOf = ({ stages, truth }: Seen): number =>
      Math.min(...(stages[stage]?.occlusions ?? []).map((own) => missMm(own, truth)));
    const count = (some: Seen[], test: (one: Seen) => boolean): [string, number] => {
      const hits = some.filter(test).length;
      return [`${hits} of ${some.length}`, hits / some.length];
    };
    const isNear = (one: Seen): boolean => missOf(one) < FOUND_MM;
    const isMarked = ({ stages }: Seen): boolean => Boolean(stages[stage]?.occlusions.length);
    const kinds = [...new Set(all.map(({ kind }) => kind))];
    report.table([
      [title, 'Marked', 'Within 15 mm', 'Median miss, mm'],
      ...kinds.map((kind) => [
        kind,
        count(of(kind), isMarked)[0],
        count(of(kind), isNear)[0],
        median(of(kind).map(missOf)).toFixed(1),
      ]),
    ]);
    const check = (
      wanted: string,
      [text, share]: [string, number],
      isMet: (share: number) => boolean,
    ): void => report.target(`${title}: ${wanted}`, text, isMet(share));
    check(
      '95 % of the ICA, M1 and basilar occlusions found',
      count(of('M1', 'M1 with collaterals', 'ICA', 'BA'), isNear),
      (share) => share >= 0.95,
    );
    check(
      'false ones in under 5 % of the open trees',
      count(of('Open'), isMarked),
      (share) => share < 0.05,
    );
    check('75 % of the M2 occlusions found', count(of('M2'), isMarked), (share) => share >= 0.75);
    const placeMm = median(of('M1').map(missOf));
    report.target(
      `${title}: an M1 occlusion within 4 mm (median)`,
      placeMm.toFixed(1),
      placeMm <= 4,
    );
    const error = mean(graded[stage].map((one) => one.error));
    report.target(
      `${title}: mean error of the share at most 0.08`,
      error.toFixed(3),
      error <= 0.08,
    );
    const within = graded[stage].filter(({ grades }) => grades <= 1).length;
    check(
      'eTICI within one grade in 95 %',
      [`${within} of ${graded[stage].length}`, within / graded[stage].length],
      (share) => share >= 0.95,
    );
    report.note(
      `Collateral flow is told in ${count(of('M1 with collaterals'), ({ stages }) => stages[stage]?.occlusions[0]?.collateralDelayS !== undefined)[0]}, and without any in ${count(of('M1'), ({ stages }) => stages[stage]?.occlusions[0]?.collateralDelayS !== undefined)[0]}.`,
    );
  });
  const share = median(of('M2', 'Open').map(({ timeShare }) => timeShare));
  report.target(
    "Maps and proposal in a fifth of the reconstruction's time",
    percent(share, 0),
    share <= 0.2,
  );
}

/** The medians over a half of the image, without the rows beside the other. */
function readHalf(
  run: SubtractedRun,
  half: number,
  splitRow: number,
): Record<'transitS' | 'tmaxS' | 'peakS', number> {
  const found = perfusionOf(run);
  if (!found) return { transitS: NaN, tmaxS: NaN, peakS: NaN };
  const { maps, columns, rows, factor } = found;
  const within = [...maps.flow.keys()].filter(
    (at) => maps.flow[at] > 0 && (2 * half - 1) * (at / columns - splitRow / factor) > 0.02 * rows,
  );
  const peaksS = within
    .filter((_, at) => at % 20 === 0)
    .map((at) => {
      const centre = { x: factor * (at % columns), y: factor * Math.floor(at / columns) };
      return (
        measureCurve(run, { centre, radiusPx: factor }, DEFAULT_ARRIVAL)?.figures.timeToPeakS ?? NaN
      );
    });
  const [transitS, tmaxS] = [maps.transitS, maps.tmaxS].map((map) =>
    median(within.map((at) => map[at])),
  );
  return { transitS, tmaxS, peakS: median(peaksS) };
}

async function perfusion(report: Report, data: string): Promise<void> {
  const rows: Record<
    'transit' | 'tmaxS' | 'transitChangeS' | 'tmaxChangeS' | 'peakChangeS',
    number
  >[] = [];
  for (const [at, subject] of benchSubjects(data).entries()) {
    const { tissue, longInjection } = variantsAt(at);
    const [usual, long] = [
      subtractedIn(await openPair(simulatedVariant(data, subject, tissue).folder)),
      subtractedIn(await openPair(simulatedVariant(data, subject, longInjection).folder)),
    ];
    const { splits = [] } = simulatedVariant(data, subject, tissue);
    usual.forEach((run, plane) =>
      tissue.tissue?.forEach(([delayS, transitS], half) => {
        const [own, other] = [run, long[plane]].map((one) => readHalf(one, half, splits[plane]));
        console.log(
          subject,
          plane,
          delayS.toFixed(1),
          transitS,
          ...[own, other].flatMap((one) =>
            [one.tmaxS, one.transitS, one.peakS].map((value) => value.toFixed(2)),
          ),
        );
        rows.push({
          transit: Math.abs(own.transitS / transitS - 1),
          tmaxS: Math.abs(own.tmaxS - delayS),
          transitChangeS: Math.abs(other.transitS - own.transitS),
          tmaxChangeS: Math.abs(other.tmaxS - own.tmaxS),
          peakChangeS: Math.abs(other.peakS - own.peakS),
        });
      }),
    );
  }
  const meanOf = (name: keyof (typeof rows)[number]): number => mean(rows.map((row) => row[name]));
  report.target(
    'Mean transit time within 15 % (mean)',
    percent(meanOf('transit')),
    meanOf('transit') <= 0.15,
  );
  report.target(
    'Tmax within half a frame (mean)',
    `${(meanOf('tmaxS') / FRAME_S).toFixed(2)} frames`,
    meanOf('tmaxS') <= FRAME_S / 2,
  );
  for (const [name, title] of [
    ['transitChangeS', 'Mean transit time'],
    ['tmaxChangeS', 'Tmax'],
  ] as const) {
    const share = meanOf(name) / meanOf('peakChangeS');
    report.target(
      `${title} changes by at most a third of what the time to peak does`,
      share.toFixed(2),
      share <= 1 / 3,
    );
  }
}

async function onReal(report: Report, data: string): Promise<void> {
  const seen = new Map<string, (Injected | null)[]>();
  for (const name of 'abcdef') {
    const opened = await openRealPair(data, name);
    seen.set(name, [await atOnce(opened), await reconstructed(opened)]);
    const withMaps = subtractedIn(opened).filter((run) => perfusionOf(run)).length;
    report.target(`${name} gets no perfusion figure`, `${withMaps} planes have one`, !withMaps);
  }
  STAGES.forEach((title, stage) => {
    const found = [...seen].flatMap(([name, stages]) =>
      stages[stage]?.occlusions.length ? name : [],
    );
    const named = found.map((name) => `${name} (${seen.get(name)?.[stage]?.occlusions[0].name})`);
    report.target(
      `${title}: a, d and e are occluded, and no other`,
      named.join(', '),
      found.join('') === 'ade',
    );
    const [a, c] = ['a', 'c'].map((name) => seen.get(name)?.[stage] ?? null);
    const share = treatedArteries([a, c]).at(0)?.passes.at(1)?.reperfusion.share ?? 0;
    report.target(`${title}: c against a shows the territory back`, `share ${share}`, share >= 0.5);
    const change = a && c && alignInjections(c, a);
    const gained = change && followUp(a, c, change.motion).gained.byVessel;
    const names = gained?.map(({ vessel, lengthMm }) => `${vessel} ${lengthMm}`) ?? [];
    if (stage)
      report.target(
        'a and c align, and the MCA is gained',
        names.join(', '),
        /M\d|MCA/.test(names[0] ?? ''),
      );
  });

  const [run] = subtractedIn(await openFiles([join(data, 'data/whole-run/lateral.dcm')]));
  const phases = Object.values(phasePictures(run));
  report.note(`The whole run: ${JSON.stringify(phasesOf(run))}`);
  const maps = PERFUSION_QUANTITIES.map((quantity) => {
    const map = perfusionMap(run, quantity);
    const [values, strength] = [map.values, map.strength].map((own) =>
      shrink(floatImage(map, own), factorToFit(map, 256)),
    );
    report.note(`${quantity}: ${map.range.map((end) => end.toFixed(2)).join(' to ')}`);
    const rgb = new Uint8Array(
      paintFlowMap({ ...map, ...values, strength: strength.values }, map.range),
    );
    return { rows: values.rows, columns: values.columns, rgb };
  });
  mkdirSync(RESULTS, { recursive: true });
  for (const [name, panels] of Object.entries({ phases, perfusion: maps }))
    writeFileSync(join(RESULTS, `${name}.png`), formatPng(sideBySide(panels)));
}
