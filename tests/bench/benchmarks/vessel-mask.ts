import { createTracer } from '@vessel3d/core/trace';
import type { Benchmark } from '../support/benchmark';
import { readDias } from '../support/dias';
import { mean } from '../support/report';

const LEAST_DICE = 0.75;

export const vesselMask: Benchmark = {
  name: 'vessel-mask',
  title: "the vessel mask of real runs, against DIAS's validation masks",
  async run(report, data) {
    if (!data) return report.leftOut('the vessel masks of DIAS');
    const scores = new Map<string, number[]>();
    for await (const { name, run, labels } of readDias(data, 'validation')) {
      scores.set(name, overlap(createTracer(run, null).mask(), labels));
    }
    const each = [...scores.values()];
    scores.set(
      'Mean',
      each[0].map((_, column) => mean(each.map((row) => row[column]))),
    );
    report.table([
      ['Run', 'Dice', 'Precision', 'Recall'],
      ...[...scores].map(([name, row]) => [name, ...row.map((score) => score.toFixed(3))]),
    ]);
    const dice = mean(each.map(([score]) => score));
    report.target(`DIAS: Dice at least ${LEAST_DICE}`, dice.toFixed(3), dice >= LEAST_DICE);
  },
};

function overlap(mask: Uint8Array, labels: Uint8Array): number[] {
  let [found, labelled, both] = [0, 0, 0];
  labels.forEach((label, at) => {
    labelled += label;
    if (mask[at] === 0) return;
    found++;
    both += label;
  });
  return [(2 * both) / (found + labelled), both / found, both / labelled];
}
