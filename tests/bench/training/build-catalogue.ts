import { writeFileSync } from 'node:fs';
import { EMPTY_CATALOGUE, formatCatalogue } from '@vessel3d/core/catalogue';
import { growCatalogue, learntSubjects } from '../catalogue/subjects';

const FILE = new URL(
  '../../../packages/core/src/catalogue/default-catalogue.json',
  import.meta.url,
);
const CREDIT =
  'Statistics of the BraVa tracings and labels: Wright et al., NeuroImage 82 (2013) 170-181.';

const data = process.argv[2];
let catalogue = EMPTY_CATALOGUE;
for (catalogue of growCatalogue(data, learntSubjects(data))) process.stderr.write('.');
const text = formatCatalogue({ ...catalogue, credits: [CREDIT] });
writeFileSync(FILE, text);
const { rows, furcations, fragments } = catalogue;
console.log(
  `\n${rows.length} trees with ${rows.flat().length} fragments became ${furcations.length} furcations and ${fragments.length} fragments, in ${text.length} bytes`,
);
