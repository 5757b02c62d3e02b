import path from 'node:path';
import { InputError, RESEARCH_LABEL } from '@vessel3d/core/basics';
import { createCase, obstacleToReconstruction, type Case } from '@vessel3d/core/case';
import { Pipeline, type Job, type StepName } from '@vessel3d/core/pipeline';
import {
  DEFAULT_RECONSTRUCTION,
  reconstructionSettingsSchema,
  type ReconstructionSettings,
} from '@vessel3d/core/reconstruct';
import { identify } from '@vessel3d/dicom/read';
import { writeResults } from '@vessel3d/dicom/write';
import { Option, type Command } from 'commander';
import { readAnnotation, readGeometry } from '../io/case-files';
import { toJson } from '../io/files';
import type { Messages } from '../io/messages';
import { checkOutput, writeOutput } from '../io/output-folder';
import { findPair, type PairFiles } from '../io/pair-files';
import { loadRun } from '../io/run-files';

type Options = Omit<ReconstructionSettings, 'constraints'> &
  ReconstructionSettings['constraints'] & { out: string; annotation?: string; geometry?: string };

/** Fixed names, so that a second run replaces the first and never mixes with it. */
const FILES = { volume: 'dicom/volume.dcm', case: 'dicom/case.dcm', report: 'report.json' };

const STEP_TEXTS: Record<StepName, string> = {
  subtracting: 'Subtracting',
  detecting: 'Finding the vessels',
  matching: 'Matching the views',
  checking: 'Comparing the result with the images',
};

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
  const { method, distanceRule } = reconstructionSettingsSchema.shape;
  program
    .command('reconstruct')
    .description('reconstruct a volume from two runs')
    .argument('<file...>', 'two DICOM files, or a folder that holds one pair')
    .requiredOption('--out <dir>', `for ${Object.values(FILES).join(', ')}`)
    .addOption(
      new Option('--method <name>', 'how the views are matched')
        .choices([...method.values])
        .default(DEFAULT_RECONSTRUCTION.method),
    )
    .option('--annotation <file>', 'centerlines from "annotate"; without it they are detected')
    .option('--geometry <file>', 'JSON with the geometry that the headers lack (see below)')
    .addOption(
      new Option('--distance-rule <rule>', "how the two views' distances to a centerline combine")
        .choices(distanceRule.options)
        .default(DEFAULT_RECONSTRUCTION.distanceRule),
    )
    .option('--no-radius', 'do not require the radii to agree')
    .option('--no-arrival', 'do not require the arrival times to agree')
    .option('--no-speed', "do not require the bolus's speeds to agree")
    .addHelpText('after', GEOMETRY_HELP)
    .action((places: string[], options: Options) => reconstruct(places, options, messages));
}

async function reconstruct(places: string[], options: Options, messages: Messages): Promise<void> {
  const { out, method, distanceRule, radius, arrival, speed } = options;
  const pair = findPair(places);
  const input = prepareCase(pair, options);
  checkOutput(out, Object.values(FILES));

  const pipeline = new Pipeline();
  for (const run of pair.runs) {
    messages.progress(`Reading ${run.file}`);
    pipeline.addRun(await loadRun(run));
  }
  const settings = { method, distanceRule, constraints: { radius, arrival, speed } };
  const { case: done, volume } = await pipeline.reconstruct(input, settings, reportTo(messages));
  const { report } = done.result;
  report.warnings.unshift(...pair.warnings);

  const sources = pair.runs.map(({ dataset }) => dataset);
  const [volumeObject, caseObject] = writeResults(done, volume, sources);
  writeOutput(out, {
    [FILES.volume]: volumeObject.bytes,
    [FILES.case]: caseObject.bytes,
    [FILES.report]: toJson(report),
  });
  messages.warn(report.warnings);
  messages.progress(`${RESEARCH_LABEL} written to ${path.join(out, FILES.volume)}`);
}

function prepareCase({ runs, isBiplane }: PairFiles, options: Options): Case {
  const descriptions = runs.map(({ description }) => description);
  const input = createCase(identify(runs[0].dataset).studyUid, descriptions, isBiplane);
  readGeometry(options.geometry, runs).forEach((geometry, index) => {
    input.acquisitions[0].views[index].geometry = geometry;
  });
  const obstacle = obstacleToReconstruction(input, descriptions);
  if (obstacle) throw new InputError(obstacle);
  if (options.annotation === undefined) return input;
  return { ...input, annotation: readAnnotation(options.annotation, runs) };
}

function reportTo(messages: Messages): Job {
  return {
    step(name, share) {
      messages.progress(`${STEP_TEXTS[name]} (${Math.round(100 * share)} %)`);
      // Any step before this one can still find fault with the input.
      if (name === 'checking') messages.accept();
    },
  };
}
