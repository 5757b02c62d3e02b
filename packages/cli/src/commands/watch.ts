import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { InputError } from '@vessel3d/core/basics';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { catalogueOption, readCatalogue } from '../io/catalogue-file';
import { onFile, readText } from '../io/files';
import type { Messages } from '../io/messages';
import { outputsArguments, outputsOption, type OutputsOptions } from '../io/outputs-option';
import { beforeEnding } from '../io/signals';
import { jobsOption, threadsArguments } from '../io/tasks';
import { Archive, ArchiveError } from '../watch/archive';
import { followArchive } from '../watch/follow-archive';

interface Options extends OutputsOptions {
  quiet: number;
  days: number;
  jobs: number;
  tokenFile?: string;
  catalogue?: string;
}

export function addWatch(program: Command, messages: Messages): void {
  program
    .command('watch')
    .description('follow a DICOMweb archive, and store a Case for each new biplane pair')
    .argument('<url>', "the archive's DICOMweb root")
    .addOption(
      new Option('--quiet <seconds>', 'how long a study must not have grown')
        .argParser(wholeFrom(1))
        .default(120),
    )
    .addOption(
      new Option('--days <count>', 'how far back to look, by Study Date; 0 for all')
        .argParser(wholeFrom(0))
        .default(7),
    )
    .addOption(jobsOption())
    .option('--token-file <file>', 'holds a bearer token; without it, VESSEL3D_TOKEN is used')
    .addOption(outputsOption().default(['case'], 'case'))
    .addOption(catalogueOption())
    .action((url: string, options: Options) => watch(url, options, messages));
}

const wholeFrom =
  (least: number) =>
  (text: string): number => {
    if (/^\d{1,5}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to 99999.`);
  };

async function watch(url: string, options: Options, messages: Messages): Promise<void> {
  const { quiet: quietS, days, jobs, catalogue, tokenFile } = options;
  const root = URL.canParse(url) ? new URL(url) : null;
  if (!root || !/^https?:$/.test(root.protocol) || root.username || root.password)
    throw new InputError('give the archive as an http or https address, without a password');
  const token = (): string | undefined => tokenIn(tokenFile);
  token();
  await readCatalogue(catalogue);
  const folder = emptyFolderFor(root);
  messages.accept();
  const log = (text: string): void => messages.progress(`${new Date().toISOString()} ${text}`);
  log(`following ${root.origin}`);

  const stopping = new AbortController();
  const following = followArchive({
    archive: new Archive(root, token, stopping.signal),
    words: [
      ...outputsArguments(options),
      ...threadsArguments(jobs),
      ...(catalogue ? [`--catalogue=${catalogue}`] : []),
    ],
    signal: stopping.signal,
    folder,
    quietS,
    days,
    jobs,
    log,
  });
  beforeEnding(async () => {
    stopping.abort();
    await following;
    fs.rmSync(folder, { recursive: true, force: true });
  });
  await following;
}

function tokenIn(file: string | undefined): string | undefined {
  const token = (file === undefined ? process.env.VESSEL3D_TOKEN : readText(file))?.trim();
  if (token === undefined || /^[!-~]*$/.test(token)) return token;
  throw new ArchiveError('the token must be one word, without "Bearer"');
}

/** Always the same one, so that what a killed process left there goes at the next start. */
function emptyFolderFor(root: URL): string {
  const key = createHash('sha256').update(`${os.userInfo().uid} ${root.href}`).digest('hex');
  const folder = path.join(os.tmpdir(), `vessel3d-watch-${key.slice(0, 12)}`);
  onFile(folder, 'written', () => {
    fs.rmSync(folder, { recursive: true, force: true });
    fs.mkdirSync(folder, { mode: 0o700 });
  });
  return folder;
}
