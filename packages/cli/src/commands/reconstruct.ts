import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { InputError, RESEARCH_LABEL } from '@vessel3d/core/basics';
import {
  allViewsOf,
  createCase,
  statedFacing,
  verdictOf,
  withAssumedBiplane,
  withAddedRuns,
  type Case,
} from '@vessel3d/core/case';
import {
  methodFor,
  obstacleToReconstruction,
  Pipeline,
  type Job,
  type Reconstruction,
  type StepName,
} from '@vessel3d/core/pipeline';
import {
  AUTO,
  DEFAULT_RECONSTRUCTION,
  methodNamed,
  METHODS,
  reconstructionSettingsSchema,
  type ReconstructionSettings,
} from '@vessel3d/core/methods';
import { identify } from '@vessel3d/dicom/read';

import { Option, type Command } from 'commander';
import { readAnnotation, readGeometry } from '../io/case-files';
import { catalogueOption, readCatalogue } from '../io/catalogue-file';

import { parseFollow, withFollow, type Follow } from '../io/follow';
import { collectIfGrown } from '../io/engine';
import type { Messages } from '../io/messages';
import { withNidus } from '../io/nidus-option';
import {
  keepOrientationOption,
  orientationOption,
  withSideAnswered,
  withStatedOrientations,
  type OrientationOptions,
} from '../io/orientation-options';
import { checkOutput } from '../io/output-folder';
import {
  kindsAsked,
  outputsOption,
  unreviewedOption,
  type OutputsOptions,
} from '../io/outputs-option';
import { REPORT_FILE, resultFiles, writeResult, writeUnusable } from '../io/result-files';
import { chooseViews, findRunsOfOnePatient, type ViewFiles } from '../io/view-files';
import { loadRun, type RunFile } from '../io/run-files';
import { openScan, scanOptions, type ScanOptions } from '../io/scan-files';
import { threadsOption, withThreads, type Threads } from '../io/threads';
import { findFacing } from '../io/lateral-facing';

type Options = Omit<ReconstructionSettings, 'constraints'> &
  ReconstructionSettings['constraints'] &
  OrientationOptions &
  OutputsOptions &
  ScanOptions & {
    out: string;
    threads: number;
    annotation?: string;
    follow?: Follow;
    nidus?: string[];
    geometry?: string;
    catalogue?: string;
    assumeBiplane?: true;
    lateralFaces?: 'left' | 'right';
  };

const STEP_TEXTS: Record<StepName, string> = {
  subtracting: 'Subtracting',
  detecting: 'Finding the vessels',
  calibrating: 'Aligning the views',
  matching: 'Matching the views',
  registering: 'Registering the scan',
  checking: 'Comparing the result with the images',
  measuring: 'Looking for stenoses and aneurysms',
};

/** Keeps a log of the progress to a screenful. */
const PERCENT_STEP = 10;

const GEOMETRY_HELP = `
The --geometry file has one entry for each run, in the order given. Its values replace the
header's, and each may be left out:

  {"views": [
    {"primaryAngleDeg": 0, "secondaryAngleDeg": 0, "sourceToDetectorMm": 1200,
     "sourceToIsocentreMm": 800, "pixelSpacingMm": 0.3, "orientation": ["L", "F"]},
    {"primaryAngleDeg": 90, "secondaryAngleDeg": 0, "sourceToDetectorMm": 1200,
     "sourceToIsocentreMm": 800, "pixelSpacingMm": 0.3, "orientation": ["P", "F"]}
  ]}

LAO and cranial angles are positive. The spacing is on the detector. The orientation is the
patient's direction toward the image's right and toward its bottom.`;

export function addReconstruct(program: Command, messages: Messages): void {
  const methods = [AUTO, ...METHODS];
  const { distanceRule } = reconstructionSettingsSchema.shape;
  const [scan, samePatient] = scanOptions();
  program
    .command('reconstruct')
    .description('reconstruct the vessels from two runs or more, or from one whose C-arm rolls')
    .argument('<file...>', 'DICOM files, or a folder that holds one pair or one roll')
    .requiredOption(
      '--out <dir>',
      'for tree.swc, report.json, dicom/*.dcm, and meshes, tables and pictures',
    )
    .addOption(
      new Option(
        '--method <name>',
        methods.map(({ name, summary }) => `${name}: ${summary}`).join('\n'),
      )
        .choices(methods.map(({ name }) => name))
        .default(DEFAULT_RECONSTRUCTION.method),
    )
    .addOption(outputsOption())
    .addOption(unreviewedOption())
    .addOption(threadsOption())
    .option('--annotation <file>', 'centerlines from "annotate"; without it they are detected')
    .option(
      '--follow <frame,column,row>',
      'nearby: only the tube at this pixel of the first run; frames count from 1',
      parseFollow,
    )
    .option(
      '--nidus <column,row,radius>',
      "a circle round a malformation's nidus, in pixels; give it for the first run and the second",
      (circle, earlier: string[] = []) => [...earlier, circle],
    )
    .option('--geometry <file>', 'JSON with the geometry that the headers lack (see below)')
    .addOption(
      new Option(
        '--assume-biplane',
        "no geometry: the first file is a frontal with the patient's left on its right, and the second a lateral; sizes are unscaled",
      ).conflicts('geometry'),
    )
    .addOption(
      new Option(
        '--lateral-faces <side>',
        'with --assume-biplane: which way the face points in the lateral; needed unless the arteries show it clearly',
      ).choices(['left', 'right']),
    )
    .addOption(scan)
    .addOption(samePatient)
    .addOption(orientationOption())
    .addOption(keepOrientationOption())
    .addOption(
      new Option(
        '--distance-rule <rule>',
        "likelihood: how the two views' distances to a centerline combine",
      )
        .choices(distanceRule.options)
        .default(DEFAULT_RECONSTRUCTION.distanceRule),
    )
    .addOption(catalogueOption())
    .option('--no-radius', 'likelihood: do not require the radii to agree')
    .option('--no-arrival', 'likelihood: do not require the arrival times to agree')
    .option('--no-speed', "likelihood: do not require the bolus's speeds to agree")
    .addHelpText('after', GEOMETRY_HELP)
    .action((places: string[], options: Options) =>
      withThreads(options.threads, (threads) => reconstruct(places, options, messages, threads)),
    );
}

async function reconstruct(
  places: string[],
  options: Options,
  messages: Messages,
  threads?: Threads,
): Promise<void> {
  const settings = settingsOf(options);
  const named = await findRunsOfOnePatient(places);
  messages.showPaths(new Map(named.map(({ description, file }) => [description.name, file])));
  const scan = openScan(options, named[0].dataset);
  const files = chooseViews(named, places, scan !== undefined);
  const input = withFollow(prepareCase(files, options, scan?.named), options.follow);
  const descriptions = files.runs.map(({ description }) => description);
  if (options.follow && methodFor(input, descriptions, settings.method)?.reads !== 'frames') {
    throw new InputError('--follow needs a roll, or views a few degrees apart');
  }
  await checkOutput(options.out, resultFiles(files.runs.length));

  const pipeline = new Pipeline(threads);
  pipeline.catalogue = await readCatalogue(options.catalogue);
  if (scan) {
    // Before the runs are read, so that its voxels and their frames are never held together.
    messages.progress(`Finding the vessels of ${options.scan}`);
    pipeline.scan = await scan.findVessels();
  }
  for (const run of files.runs) {
    messages.progress(`Reading ${run.file}`);
    collectIfGrown();
    pipeline.addRun(await loadRun(run), { subtractsOnce: true });
  }
  const job = {
    ...reportTo(messages),
    wantsLesions: true,
    wantsOutputs: kindsAsked(options),
  };
  // A second pair that cannot be used is among the warnings, which every object carries.
  const find = (stated: Case): Promise<Reconstruction> =>
    stated.acquisitions.length > 1
      ? pipeline.reconstruct(stated, settings, job)
      : pipeline.findVessels(stated, settings, job);
  const isFacingOpen =
    options.assumeBiplane && !scan && !options.lateralFaces && !statedFacing(descriptions);
  const first = await (isFacingOpen ? findFacing(input, find) : find(input));
  const { report } = first.case.result;
  const { warnings, malformation, secondPair } = report;
  warnings.unshift(...files.warnings, ...(secondPair?.problem ? [secondPair.problem] : []));
  if (verdictOf(report).verdict === 'unusable') {
    await writeUnusable(options.out, report, files.runs);
    throw new InputError(
      `the result is unusable. ${verdictOf(report).reasons.join(' ')} Check the runs and their geometry; only ${path.join(options.out, REPORT_FILE)} was written`,
    );
  }
  const found = withSideAnswered(first, options);
  messages.accept();
  messages.progress('Looking for lesions, and writing the results');
  await writeResult(options, found, files.runs, pipeline, { scan: scan?.series, threads });
  messages.warn(warnings);
  if (malformation) {
    messages.warn('refused' in malformation ? [malformation.refused] : malformation.warnings);
  }
  const { verdict, reasons } = verdictOf(found.case.result.report);
  messages.progress([`Verdict: ${verdict}.`, ...reasons].join(' '));
  messages.progress(`${RESEARCH_LABEL} written to ${options.out}`);
}

function settingsOf({
  method,
  distanceRule,
  radius,
  arrival,
  speed,
}: Options): ReconstructionSettings {
  const tunesLikelihood =
    distanceRule !== DEFAULT_RECONSTRUCTION.distanceRule || !(radius && arrival && speed);
  if (tunesLikelihood && !methodNamed(method)?.hasConstraints) {
    throw new InputError(
      '--distance-rule, --no-radius, --no-arrival and --no-speed need --method likelihood',
    );
  }
  return { method, distanceRule, constraints: { radius, arrival, speed } };
}

function prepareCase(
  { runs, isBiplane, hasSecondPair }: ViewFiles,
  options: Options,
  scan: Case['scan'],
): Case {
  const descriptions = runs.map(({ description }) => description);
  const addsPair =
    hasSecondPair && !methodNamed(options.method)?.needsPair && !options.assumeBiplane;
  const added = addsPair ? descriptions.splice(2) : [];
  const alone = {
    ...createCase(identify(runs[0].dataset).studyUid, descriptions, isBiplane),
    ...(scan && { scan }),
  };
  const bare: Case = addsPair ? withAddedRuns(alone, added) : alone;
  const input = withGeometry(bare, runs, options);
  const obstacle = obstacleToReconstruction(input, descriptions, options.method);
  if (obstacle) throw new InputError(obstacle);
  const own = runs.slice(0, descriptions.length);
  const annotation =
    options.annotation === undefined ? input.annotation : readAnnotation(options.annotation, own);
  const method = methodFor(input, descriptions, options.method);
  if (options.nidus && (method?.gives !== 'tree' || method.reads !== 'planes'))
    throw new InputError('--nidus needs --method flow');
  return { ...input, annotation: withNidus(annotation, options.nidus ?? [], own) };
}

function withGeometry(input: Case, runs: readonly RunFile[], options: Options): Case {
  const descriptions = runs.map(({ description }) => description);
  if (options.assumeBiplane) {
    return withAssumedBiplane(input, options.lateralFaces ?? statedFacing(descriptions) ?? 'left');
  }
  if (options.lateralFaces) throw new InputError('--lateral-faces needs --assume-biplane');
  const views = allViewsOf(input);
  readGeometry(options.geometry, runs).forEach((geometry, at) => (views[at].geometry = geometry));
  return withStatedOrientations(input, descriptions, options);
}

function reportTo(messages: Messages): Job {
  let last = '';
  return {
    async step(name, share) {
      const text = `${STEP_TEXTS[name]} (${PERCENT_STEP * Math.floor((100 * share) / PERCENT_STEP)} %)`;
      if (text !== last) messages.progress(text);
      last = text;
      // A task's input is held until its answer has been read.
      await setImmediate();
      collectIfGrown();
    },
  };
}
