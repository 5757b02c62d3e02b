import {
  DOWNLOAD_KINDS,
  OUTPUT_KINDS,
  withRequiredKinds,
  type DownloadKind,
  type OutputKind,
} from '@vessel3d/core/output-kinds';
import { InvalidArgumentError, Option } from 'commander';

/** The Case is always written, so its name alone asks for nothing else. */
const NAMES = ['case', ...OUTPUT_KINDS, ...DOWNLOAD_KINDS] as const;

export interface OutputsOptions {
  outputs?: (typeof NAMES)[number][];
  unreviewed?: true;
}

export const outputsOption = (): Option =>
  new Option(
    '--outputs <names>',
    `only these beside the Case and report.json, with commas between: ${NAMES.join(', ')}`,
  ).argParser(parseNames);

export const unreviewedOption = (): Option =>
  new Option('--unreviewed', 'mark the Case as seen by no person, as watch does');

function parseNames(text: string): OutputsOptions['outputs'] {
  return text
    .trim()
    .split(/[\s,;]+/)
    .map((typed) => {
      const name = NAMES.find((one) => one.toLowerCase() === typed.toLowerCase());
      if (name) return name;
      throw new InvalidArgumentError(`"${typed}" is none of ${NAMES.join(', ')}.`);
    });
}

export function kindsAsked({
  outputs = [...NAMES],
}: OutputsOptions): (OutputKind | DownloadKind)[] {
  return [
    ...withRequiredKinds(OUTPUT_KINDS.filter((kind) => outputs.includes(kind))),
    ...DOWNLOAD_KINDS.filter((kind) => outputs.includes(kind)),
  ];
}

/** To pass them on to another command. */
export function outputsArguments({ outputs, unreviewed }: OutputsOptions): string[] {
  return [
    ...(outputs ? [`--outputs=${outputs.join()}`] : []),
    ...(unreviewed ? ['--unreviewed'] : []),
  ];
}
