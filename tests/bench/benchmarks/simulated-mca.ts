import { join } from 'node:path';
import type { Benchmark } from '../support/benchmark';
import { bravaFile, bravaSubjects, readTree, SIDES, simulate } from '../support/data';
import { reconstructFiles } from '../support/from-files';
import { mean, percent, type Report } from '../support/report';
import { agreement, type Agreement } from '../support/score';

const LEAST_COVERED = 0.75;
const MOST_GHOSTS = 0.4;

export const cleanMca: Benchmark = {
  name: 'clean-mca',
  title: 'simulated X-rays of real MCAs, with nothing drawn',
  async run(report, data) {
    if (!data) return report.leftOut('the simulated clean MCAs');
    const { within1Mm, ghosts } = await measure(report, data, 'clean', 10);
    report.target(
      `Every clean MCA: at least ${percent(LEAST_COVERED, 0)} of the centerline within 1 mm`,
      `worst ${percent(within1Mm)}`,
      within1Mm >= LEAST_COVERED,
    );
    report.target(
      `Every clean MCA: at most ${percent(MOST_GHOSTS, 0)} ghosts`,
      `worst ${percent(ghosts)}`,
      ghosts <= MOST_GHOSTS,
    );
  },
};

export const clinicalMca: Benchmark = {
  name: 'clinical-mca',
  title: 'the same with noise, pulse, motion and wrong geometry (no target)',
  async run(report, data) {
    if (!data) return report.leftOut('the simulated clinical MCAs');
    await measure(report, data, 'clinical', 4);
  },
};

/** Prints each case and returns the worst. Constants are chosen on the first subjects, never these. */
async function measure(
  report: Report,
  data: string,
  preset: string,
  count: number,
): Promise<Agreement> {
  const scores: Agreement[] = [];
  const rows = [['MCA', 'Within 1 mm', 'Within 2 mm', 'Ghosts', 'Seconds']];
  const warnings: string[] = [];
  for (const [index, subject] of bravaSubjects(data).reverse().slice(0, count).entries()) {
    const side = SIDES[index % 2];
    const folder = simulate(bravaFile(data, subject, side, 'mca'), preset);
    const result = await reconstructFiles(['a', 'b'].map((p) => join(folder, `plane-${p}.dcm`)));
    const score = agreement(result.volume, readTree(join(folder, 'truth.swc')));
    const { timingsMs, warnings: ofCase } = result.case.result.report;
    scores.push(score);
    rows.push([`${subject} ${side}`, ...cells(score), (timingsMs.total / 1000).toFixed(1)]);
    warnings.push(...ofCase.map((warning) => `${subject} ${side}: ${warning}`));
  }
  const all = (figure: keyof Agreement): number[] => scores.map((score) => score[figure]);
  const [one, two, ghosts] = [all('within1Mm'), all('within2Mm'), all('ghosts')];
  const typical = { within1Mm: mean(one), within2Mm: mean(two), ghosts: mean(ghosts) };
  const worst = {
    within1Mm: Math.min(...one),
    within2Mm: Math.min(...two),
    ghosts: Math.max(...ghosts),
  };
  report.table([...rows, ['Mean', ...cells(typical), ''], ['Worst', ...cells(worst), '']]);
  report.note(warnings.join('\n') || 'No warnings.');
  return worst;
}

function cells({ within1Mm, within2Mm, ghosts }: Agreement): string[] {
  return [percent(within1Mm), percent(within2Mm), percent(ghosts)];
}
