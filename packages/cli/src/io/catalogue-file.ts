import { defaultCatalogue, parseCatalogue, type Catalogue } from '@vessel3d/core/catalogue';
import { Option } from 'commander';
import { readText } from './files';

export const catalogueOption = (): Option =>
  new Option(
    '--catalogue <file>',
    'a catalogue from "catalogue learn", in place of the default one',
  );

export async function readCatalogue(file: string | undefined): Promise<Catalogue> {
  return file === undefined ? defaultCatalogue() : parseCatalogue(readText(file), file);
}
