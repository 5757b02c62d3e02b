import { DEFAULT_RECONSTRUCTION } from '../methods';
import { createCase, withAddedRuns } from './create-case';
import { withReplacedUids, withRunNames } from './relabel';
import type { Case } from './case';
import type { RunDescription } from '../run';

const runs = (...ids: string[]) =>
  ids.map((id) => ({ id, rows: 8, columns: 8, start: null }) as RunDescription);
const blank = createCase('1.9', runs('1.1', '1.2'), true);

function reporting(files: string[], more: object, base: Case = blank): Case {
  const views = files.map((file) => ({ file, projection: [], explained: 1 }));
  const report = { version: 1, method: 'flow', calibration: {}, timingsMs: {}, views, ...more };
  return { ...base, result: { settings: DEFAULT_RECONSTRUCTION, report } } as Case;
}

describe('old names of runs', () => {
  const names = new Map([
    ['1.1', 'Series 1'],
    ['1.2', 'Series 2'],
  ]);

  test('go from every kind of warning, also those of runs that were not used', () => {
    const [a, b] = ['C:\\Doe (Jane)\\ap', 'C:\\Doe (Jane)\\ap 2'];
    const problem = 'Doe/second: does not show the reconstructed arteries; check its angles';
    const old = reporting([a, b], {
      secondPair: { problem },
      warnings: [
        'Doe/other: is left out, as it is not part of the biplane pair',
        problem,
        `${b}: the frame times are estimated`,
        `${a} and ${b} differ by about 20 % in the contrast`,
        `${a} and ${b}: The bolus keeps another pace in ${b} than in ${a}: they may be two injections`,
      ],
      measurements: [{ notes: [`${a}: its pixels are not square`] }],
    });
    const { report } = withRunNames(old, names).result;
    expect(JSON.stringify(report)).not.toContain('Doe');
    expect(report.views.map(({ file }) => file)).toEqual(['Series 1', 'Series 2']);
    expect(report.warnings).toEqual([
      'Another run: is left out, as it is not part of the biplane pair',
      'The second pair: does not show the reconstructed arteries; check its angles',
      'Series 2: the frame times are estimated',
      'Series 1 and Series 2 differ by about 20 % in the contrast',
      'Series 1 and Series 2: The bolus keeps another pace in Series 2 than in Series 1: they may be two injections',
    ]);
  });

  test('leave alone a figure or a word that a file happened to be called', () => {
    const warnings = ['1 and flow: differ by about 1 s'];
    expect(withRunNames(reporting(['1', 'flow'], { warnings }), names).result.report).toMatchObject(
      {
        method: 'flow',
        warnings: ['Series 1 and Series 2: differ by about 1 s'],
      },
    );
  });

  test('are not there in a case that has the right ones', () => {
    const named = reporting([...names.values()], { warnings: [] });
    expect(withRunNames(named, names)).toBe(named);
  });
});

describe('replaced UIDs', () => {
  const saved: Case = {
    ...withAddedRuns(blank, runs('1.3', '1.4')),
    previousSaveUid: '1.5',
    referencedUids: ['1.2', '1.1', '1.3', '1.4', '1.5'],
    outputs: ['volume'],
  };
  const runIdsOf = ({ acquisitions, annotation }: Case) =>
    [acquisitions[0].views, annotation.views, acquisitions[1]?.views ?? []]
      .flat()
      .map(({ runId }) => runId);

  test('reach every place in the case, even where a new UID is an old one of another run', () => {
    const moved = withReplacedUids(saved, '2.9', ['1.1', '1.2', '2.3', '2.4', '2.5']);
    expect(runIdsOf(moved)).toEqual(['1.2', '1.1', '1.2', '1.1', '2.3', '2.4']);
    expect(moved).toMatchObject({ studyUid: '2.9', previousSaveUid: '2.5', outputs: [] });
  });

  test.each([[saved.referencedUids], [[]], [['2.1', '2.3']]])(
    'are not guessed from the references %j',
    (references) => expect(withReplacedUids(saved, '1.9', references)).toEqual(saved),
  );

  test('of a case without its list are known for one run, and not guessed for two', () => {
    const lone = createCase('1.9', runs('1.1'), false);
    expect(runIdsOf(withReplacedUids(lone, '2.9', ['2.1', '2.7']))).toEqual(['2.1', '2.1']);
    expect(runIdsOf(withReplacedUids(blank, '2.9', ['2.1', '2.2']))).toEqual(runIdsOf(blank));
  });
});
