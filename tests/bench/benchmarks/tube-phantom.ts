import { join } from 'node:path';
import type { Benchmark } from '../support/benchmark';
import { readTree } from '../support/data';
import { reconstructFiles } from '../support/from-files';
import { percent } from '../support/report';
import { agreement } from '../support/score';

const VIEWS = [1, 2, 3, 4];
const PAIRS = VIEWS.flatMap((a) => VIEWS.filter((b) => b > a).map((b) => [a, b]));

export const tubePhantom: Benchmark = {
  name: 'tube-phantom',
  title: 'real X-rays of a tube tree, with no bolus and nothing drawn (no target)',
  async run(report, data) {
    if (!data) return report.leftOut('the tube phantom');
    const folder = join(data, 'data/tube-phantom');
    const reference = readTree(join(folder, 'reference.swc'));
    const rows = [['Views', 'Within 1 mm', 'Within 2 mm', 'Ghosts']];
    for (const pair of PAIRS) {
      const files = pair.map((view) => join(folder, `view-${view}.dcm`));
      const { volume } = await reconstructFiles(files);
      const { within1Mm, within2Mm, ghosts } = agreement(volume, reference);
      rows.push([pair.join(' and '), percent(within1Mm), percent(within2Mm), percent(ghosts)]);
    }
    report.table(rows);
    report.note('The reference is a reconstruction too, and also runs through unfilled tubes.');
  },
};
