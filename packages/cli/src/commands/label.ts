import { labelTree } from '@vessel3d/core/catalogue';
import { namedVessels, readSwc, retypeSwc, segmentsOf } from '@vessel3d/core/vessel';
import { Option, type Command } from 'commander';
import { catalogueOption, readCatalogue } from '../io/catalogue-file';
import { readText, toJson } from '../io/files';
import type { Messages } from '../io/messages';
import { checkFile, writeFile } from '../io/output-folder';

interface Options {
  out: string;
  report?: string;
  catalogue?: string;
  side?: 'left' | 'right';
  unscaled?: true;
}

export function addLabel(program: Command, messages: Messages): void {
  program
    .command('label')
    .description("name a tree's arteries")
    .argument('<tree>', 'an SWC file in LPS mm; seven columns suffice')
    .requiredOption(
      '--out <file>',
      'the same SWC, with types: 0 unknown, 1 ICA, 2 ACA, 3 MCA, 4 PCA',
    )
    .option(
      '--report <file>',
      'JSON with the finer names (A1, M1, M2...), their confidences and the remarks',
    )
    .addOption(catalogueOption())
    .addOption(
      new Option('--side <side>', 'the side that was injected, to check against').choices([
        'left',
        'right',
      ]),
    )
    .option('--unscaled', "the tree's sizes are only roughly mm")
    .action((file: string, options: Options) => label(file, options, messages));
}

async function label(file: string, options: Options, messages: Messages): Promise<void> {
  const text = readText(file);
  const { tree: given, ids } = readSwc(text, file);
  const catalogue = await readCatalogue(options.catalogue);
  await checkFile(options.out, '--out');
  if (options.report !== undefined) await checkFile(options.report, '--report');
  const { unscaled, side: statedSide } = options;
  const { tree, remarks, warnings } = labelTree(given, catalogue, { unscaled, statedSide });
  await writeFile(
    options.out,
    retypeSwc(text, new Map(ids.map((id, at) => [id, tree.nodes[at].type]))),
  );
  if (options.report !== undefined) {
    const segments = segmentsOf(tree, (node) => ids[node]);
    await writeFile(options.report, toJson({ segments, anatomy: remarks, warnings }));
  }
  messages.accept();
  messages.warn(
    [...warnings, ...remarks.map((remark) => remark.text)].map((line) => `${file}: ${line}`),
  );
  for (const { title, lengthMm, confidence } of namedVessels(tree)) {
    console.log(
      `${title}: ${lengthMm.toFixed(0)} ${unscaled ? 'units' : 'mm'}, confidence ${confidence.toFixed(2)}`,
    );
  }
}
