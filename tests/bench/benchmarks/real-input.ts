import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Judgement, Report } from '@vessel3d/core/case';
import { COMMAND } from '../speed/command';
import type { Benchmark } from '../support/benchmark';
import { CACHE } from '../support/data';
import { percent } from '../support/report';

interface Job {
  name: string;
  files: string[];
  options: string[];
}

const pairJob = (pair: string): Job => ({
  name: `Pair ${pair}`,
  files: ['frontal', 'lateral'].map((view) => `real-pairs/${pair}-${view}.dcm`),
  options: ['--assume-biplane'],
});
const stillsJob = (angles: string[]): Job => ({
  name: `Stills at ${angles.map(Number).join(', ')}°`,
  files: angles.map((angle) => `rotational/view-${angle}.dcm`),
  options: [],
});

const JOBS: Job[] = [
  ...[...'abcdef'].map(pairJob),
  ...[
    ['035', '125'],
    ['035', '065', '095', '125'],
  ].map(stillsJob),
  {
    name: 'Tube phantom',
    files: [1, 2, 3, 4].map((view) => `tube-phantom/view-${view}.dcm`),
    options: ['--orientation', 'standard'],
  },
];

export const realInput: Benchmark = {
  name: 'real-input',
  title: 'the command on real files, with no option but those that it asks for',
  run(report, data) {
    if (!data) return report.leftOut('the real files');
    const rows = [['Input', 'Exit status', 'Verdict', 'Explained', 'Sure', 'Lateral']];
    for (const [index, { name, files, options }] of JOBS.entries()) {
      const out = join(CACHE, `real-input-${index}`);
      rmSync(out, { recursive: true, force: true });
      const paths = files.map((file) => join(data, 'data', file));
      const words = [COMMAND, 'reconstruct', ...paths, ...options, '--out', out];
      const run = (...more: string[]): SpawnSyncReturns<string> =>
        spawnSync(process.execPath, [...words, ...more], { encoding: 'utf8' });
      const first = run();
      const isAsked = first.stderr.includes('give --lateral-faces');
      const { status, stderr } = isAsked ? run('--lateral-faces', 'left') : first;
      if (status !== 0) report.note(stderr);
      const lateral = isAsked ? 'asked' : (/faces (left|right)/.exec(stderr)?.[0] ?? '');
      rows.push([name, String(status), ...figuresIn(join(out, 'report.json')), lateral]);
    }
    report.table(rows);
    const done = rows.filter(([, status]) => status === '0').length;
    report.target('Each gives a result', `${done} of ${JOBS.length}`, done === JOBS.length);
    const mirrored = rows.filter((row) => row.at(-1) === 'faces right').length;
    report.target('No lateral is taken to face the wrong way', `${mirrored} are`, mirrored === 0);
  },
};

function figuresIn(file: string): string[] {
  if (!existsSync(file)) return ['refused', '', ''];
  const { verdict, views, tree } = JSON.parse(readFileSync(file, 'utf8')) as Report & Judgement;
  return [
    verdict,
    views.map(({ explained }) => percent(explained, 0)).join(', '),
    tree ? percent(tree.sureShare, 0) : '',
  ];
}
