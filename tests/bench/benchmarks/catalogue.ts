import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { defaultCatalogue, labelTree, learnTree, type Catalogue } from '@vessel3d/core/catalogue';
import { fractalTree, Random } from '@vessel3d/core/phantom';
import { findPlainTree, redoWithCatalogue } from '@vessel3d/core/methods/stills';
import { formatSwc, type VesselTree } from '@vessel3d/core/vessel';
import { disguised } from '../catalogue/disguise';
import { paperExperiments } from '../catalogue/experiments';
import { scoreLabels, trueTypes, type LabelCase, type LabelScore } from '../catalogue/label-score';
import { readStills, simulateStills } from '../catalogue/stills';
import { growCatalogue, heldOutSubjects, hemisphere, learntSubjects } from '../catalogue/subjects';
import type { Benchmark } from '../support/benchmark';
import { bravaFile, readTree, SIDES } from '../support/data';
import { meanOf, rowOf } from '../support/figure-table';
import { scoreTree, sketchFigures, untunedCases, type Figures } from '../support/flow-reference';
import { CASES, RESULTS, scoredResult } from '../support/flow-results';
import { mean, percent } from '../support/report';

const ARTERIES = ['carotid', 'aca', 'mca', 'pca'];
const SUBJECT_COUNTS = [1, 5, 15, 35];
const LEAST = { traced: 0.95, reconstructed: 0.9, gain: 0.05 };
const MOST_OF_SKETCH_TIME = 0.01;
/** The default catalogue has learnt these. */
const EXPERIMENT_SUBJECTS = ['BH0032', 'BH0033'];

let grown: [name: string, catalogue: Catalogue][] | undefined;

/** The default catalogue comes last. CATALOGUE_GROWTH=0 leaves the smaller ones out. */
async function cataloguesOf(data: string): Promise<[name: string, catalogue: Catalogue][]> {
  const subjects = learntSubjects(data);
  if (process.env.CATALOGUE_GROWTH === '0') grown = [];
  grown ??= [...growCatalogue(data, subjects.slice(0, Math.max(...SUBJECT_COUNTS)))]
    .filter((_, at) => SUBJECT_COUNTS.includes(at + 1))
    .map((catalogue, at) => [String(SUBJECT_COUNTS[at]), catalogue]);
  return [...grown, [`${subjects.length} (default)`, await defaultCatalogue()]];
}

const structure: Benchmark = {
  name: 'catalogue-structure',
  title: 'the four experiments of Hall, Ngan and Andreae, with exact centerlines',
  async run(report, data) {
    if (!data) return report.leftOut("the catalogue paper's experiments");
    const catalogue = await defaultCatalogue();
    await paperExperiments(report, data, EXPERIMENT_SUBJECTS, catalogue);
    const [learnt, unlearnt] = [
      learntSubjects(data).filter((_, at) => at % 5 === 0),
      heldOutSubjects(data),
    ].map((subjects) => {
      const known = subjects.filter(
        (subject) =>
          learnTree(catalogue, hemisphere(data, subject, 'left'), subject).sameAs !== null,
      );
      return `${known.length} of ${subjects.length}`;
    });
    report.note(`Told as known: ${learnt} learnt trees, and ${unlearnt} others.`);
  },
};

function tracedCases(data: string): LabelCase[] {
  const random = new Random(1);
  return heldOutSubjects(data).flatMap((subject) =>
    SIDES.flatMap((side) =>
      ARTERIES.filter((artery) => existsSync(bravaFile(data, subject, side, artery))).map(
        (name) => {
          const tree = disguised(readTree(bravaFile(data, subject, side, name)), random);
          return { name, side, tree, types: tree.nodes.map(({ type }) => type) };
        },
      ),
    ),
  );
}

const shareOf = (scores: readonly LabelScore[], figure: 'right' | 'wrong' | 'wrongSide'): number =>
  mean(scores.map((score) => score[figure]));

const names: Benchmark = {
  name: 'catalogue-names',
  title: 'naming the arteries of subjects that the catalogue has not learnt',
  async run(report, data) {
    if (!data) return report.leftOut('naming arteries');
    const simulated = [...untunedCases(data, 'clinical', CASES)];
    const reconstructed = simulated.map((one): LabelCase => {
      const tree = readTree(join(scoredResult('clinical', one).out, 'tree.swc'));
      const types = trueTypes(tree, readTree(join(one.folder, 'truth.swc')));
      return { name: 'reconstructed', side: one.name.split(' ')[1], tree, types };
    });
    const cases = [...reconstructed, ...tracedCases(data)];
    const groups = [...ARTERIES, 'reconstructed'];
    const catalogues = await cataloguesOf(data);
    const byCatalogue = catalogues.map(([, catalogue]) => {
      const scores = cases.map((one) => scoreLabels(one, catalogue));
      return groups.map((group) => scores.filter((_, at) => cases[at].name === group));
    });
    report.table([
      ['Subjects learnt', ...groups],
      ...byCatalogue.map((scores, at) => [
        catalogues[at][0],
        ...scores.map((some) => percent(shareOf(some, 'right'))),
      ]),
    ]);
    const [last, [, catalogue]] = [
      byCatalogue[catalogues.length - 1],
      catalogues[catalogues.length - 1],
    ];
    report.table([
      [
        'Default catalogue',
        'Trees',
        'Right',
        'Worst tree',
        'Wrong name',
        'Wrong side',
        'Called mirrored',
      ],
      ...last.map((scores, at) => [
        groups[at],
        String(scores.length),
        percent(shareOf(scores, 'right')),
        percent(Math.min(...scores.map(({ right }) => right))),
        percent(shareOf(scores, 'wrong')),
        percent(shareOf(scores, 'wrongSide')),
        String(scores.filter(({ isCalledMirrored }) => isCalledMirrored).length),
      ]),
    ]);
    last.forEach((scores, at) => {
      const least = at < ARTERIES.length ? LEAST.traced : LEAST.reconstructed;
      const right = shareOf(scores, 'right');
      report.target(
        `Names, ${groups[at]}: at least ${percent(least, 0)} of the length`,
        percent(right),
        right >= least,
      );
    });
    // The slowest is the first, which also turns the catalogue's cells into densities.
    const timesS = last.flat().map(({ cpuS }) => cpuS);
    const sketchS = sketchFigures(simulated[0].folder).cpu_s ?? NaN;
    report.target(
      "Naming takes under a hundredth of the sketch's time",
      `${mean(timesS).toFixed(2)} s, at most ${Math.max(...timesS).toFixed(2)} s; the sketch ${sketchS.toFixed(0)} s`,
      Math.max(...timesS) < MOST_OF_SKETCH_TIME * sketchS,
    );
    const warned = reconstructed.filter(
      ({ tree }) => labelTree(backToFront(tree), catalogue).warnings.length,
    );
    const others = [
      ...([1, 2] as const).flatMap((levels) =>
        [11, 12, 13].map((seed) => fractalTree({ levels, seed })),
      ),
      readTree(join(data, 'data/tube-phantom/reference.swc')),
    ];
    const named = others.filter((tree) =>
      labelTree(tree, catalogue).tree.nodes.some(({ naming }) => naming),
    );
    report.note(
      `Mirrored front to back, ${warned.length} of ${reconstructed.length} reconstructed trees are warned of. Of ${others.length} trees that are no brain's, ${named.length} get a name.`,
    );
  },
};

const backToFront = ({ nodes }: VesselTree): VesselTree => ({
  nodes: nodes.map((node) => ({
    ...node,
    position: [node.position[0], -node.position[1], node.position[2]],
  })),
});

const stills: Benchmark = {
  name: 'catalogue-stills',
  title: 'carotid trees from one filled frame a view, with and without the catalogue',
  async run(report, data) {
    if (!data) return report.leftOut('the catalogue on single frames');
    const catalogues = await cataloguesOf(data);
    const out = join(RESULTS, 'stills');
    mkdirSync(out, { recursive: true });
    const subjects = heldOutSubjects(data).slice(0, CASES);
    // For each subject: without a catalogue, then with each.
    const figures: Figures[][] = [];
    for (const [at, subject] of subjects.entries()) {
      const folder = simulateStills(data, subject, SIDES[at % 2]);
      const planes = await readStills(folder);
      const plain = await findPlainTree(planes, {});
      const trees = [plain.tree];
      for (const [, catalogue] of catalogues)
        trees.push((await redoWithCatalogue(planes, plain, catalogue)).tree);
      figures.push(
        trees.map((tree, rank) => {
          const file = join(out, `${subject}-${rank}.swc`);
          writeFileSync(file, formatSwc(tree));
          return scoreTree(folder, file);
        }),
      );
    }
    const columns = ['f1', 'routed', 'precision', 'recall'];
    const ofRank = (rank: number): Figures[] => figures.map((all) => all[rank]);
    report.table([
      ['Subjects learnt', ...columns],
      ...['No catalogue', ...catalogues.map(([name]) => name)].map((name, rank) =>
        rowOf(name, ofRank(rank), columns),
      ),
    ]);
    const [without, withIt] = [ofRank(0), ofRank(catalogues.length)];
    const judged = columns.slice(0, 2);
    report.table([
      ['Carotid', 'f1 without', 'routed without', 'f1 with', 'routed with'],
      ...subjects.map((subject, at) => [
        ...rowOf(subject, [without[at]], judged),
        ...rowOf('', [withIt[at]], judged).slice(1),
      ]),
    ]);
    const gains = judged.map((name) => meanOf(withIt, name) - meanOf(without, name));
    report.target(
      `Single frames: the catalogue gains ${LEAST.gain} in f1 or routed, and loses in neither`,
      `f1 ${gains[0].toFixed(3)}, routed ${gains[1].toFixed(3)}`,
      Math.max(...gains) >= LEAST.gain && Math.min(...gains) >= 0,
    );
  },
};

export const catalogueBenchmarks: readonly Benchmark[] = [structure, names, stills];
