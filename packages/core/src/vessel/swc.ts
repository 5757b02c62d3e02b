import { InputError } from '../basics';
import type { VesselNode, VesselTree } from './vessel-tree';

const COLUMNS = 'id type x y z radius parent arrival confidence';
const STANDARD_COLUMNS = 7;
const NO_ARRIVAL = 'nan';

interface Row {
  lineNumber: number;
  id: number;
  parentId: number;
  node: Omit<VesselNode, 'parent'>;
}

/** Reads the standard seven columns and, where present, arrival and confidence. */
export const parseSwc = (text: string, name: string): VesselTree => readSwc(text, name).tree;

/** With each node's id in the file. */
export function readSwc(text: string, name: string): { tree: VesselTree; ids: number[] } {
  const rows = new Map<number, Row>();
  text.split(/\r\n?|\n/).forEach((line, index) => {
    const content = line.replace(/#.*/, '').trim();
    const words = wordsOf(content);
    if (!words.length || (!rows.size && isHeading(words))) return;
    const row = parseRow(words, index + 1, name);
    if (rows.has(row.id)) throw faultAt(name, row.lineNumber, `repeats the id ${row.id}`);
    rows.set(row.id, row);
  });
  if (!rows.size) throw new InputError(`${name}: holds no SWC nodes`);
  return parentsFirst(rows, name);
}

/** A valid SWC file with other types, by id. All else stays as it was written. */
export function retypeSwc(text: string, types: ReadonlyMap<number, number>): string {
  return text.replace(
    /^([^\S\r\n]*([^\s#]+)[^\S\r\n]+)\S+/gm,
    (_, before: string, id: string) => `${before}${types.get(Number(id))}`,
  );
}

export function formatSwc({ nodes }: VesselTree, unit: 'mm' | 'unscaled' = 'mm'): string {
  const lines = nodes.map((node, index) =>
    [
      index + 1,
      node.type,
      ...[...node.position, node.radiusMm].map((mm) => mm.toFixed(3)),
      node.parent < 0 ? -1 : node.parent + 1,
      node.arrivalS?.toFixed(4) ?? NO_ARRIVAL,
      node.confidence.toFixed(3),
    ].join(' '),
  );
  return [`# ${COLUMNS} (LPS ${unit}, s)`, ...lines, ''].join('\n');
}

/** A spreadsheet parts them by semicolons or commas. Only where nothing else does is a comma no decimal one. */
function wordsOf(content: string): string[] {
  const plain = content.replace(/"/g, '').replace(/[\s;,]+$/, '');
  const hasOnlyCommas = !/[\s;]/.test(plain) || /,\s/.test(plain);
  const words = plain.split(hasOnlyCommas ? /\s*,\s*/ : /\s*;\s*|\s+/);
  return plain ? words.map((word) => word.replace(',', '.').replace('−', '-')) : [];
}

/** Columns in another order than SWC's are refused with their heading. */
function isHeading(words: readonly string[]): boolean {
  return /^[a-z]\S* \S+ x y z r\S* p/i.test(words.join(' '));
}

function parseRow(words: readonly string[], lineNumber: number, name: string): Row {
  const values = words.map((word) => (word ? Number(word) : NaN));
  const standard = values.slice(0, STANDARD_COLUMNS);
  if (standard.length < STANDARD_COLUMNS || !standard.every(Number.isFinite)) {
    throw faultAt(name, lineNumber, 'is not seven numbers: id, type, x, y, z, radius, parent');
  }
  const [id, type, x, y, z, radiusMm, parentId, arrivalS, confidence = 1] = values;
  if (radiusMm < 0) throw faultAt(name, lineNumber, 'has a negative radius');
  if (Number.isNaN(arrivalS) && words[STANDARD_COLUMNS].toLowerCase() !== NO_ARRIVAL) {
    throw faultAt(name, lineNumber, `has an arrival that is not a number or ${NO_ARRIVAL}`);
  }
  if (!(confidence >= 0 && confidence <= 1)) {
    throw faultAt(name, lineNumber, 'has a confidence outside 0 to 1');
  }
  return {
    lineNumber,
    id,
    parentId,
    node: {
      position: [x, y, z],
      radiusMm,
      type,
      arrivalS: Number.isFinite(arrivalS) ? arrivalS : null,
      confidence,
    },
  };
}

/** Keeps the file's order, except that a parent listed late moves ahead of its child. */
function parentsFirst(rows: ReadonlyMap<number, Row>, name: string): ReturnType<typeof readSwc> {
  const nodes: VesselNode[] = [];
  const indexOfId = new Map<number, number>();
  for (const first of rows.values()) {
    const chain = new Set<Row>();
    for (let row = first; !indexOfId.has(row.id);) {
      if (chain.has(row)) throw faultAt(name, row.lineNumber, 'is its own ancestor');
      chain.add(row);
      if (row.parentId < 0) break;
      const parent = rows.get(row.parentId);
      if (!parent) throw faultAt(name, row.lineNumber, `names a missing parent, ${row.parentId}`);
      row = parent;
    }
    for (const { id, parentId, node } of [...chain].reverse()) {
      indexOfId.set(id, nodes.push({ ...node, parent: indexOfId.get(parentId) ?? -1 }) - 1);
    }
  }
  return { tree: { nodes }, ids: [...indexOfId.keys()] };
}

function faultAt(name: string, lineNumber: number, fault: string): InputError {
  return new InputError(`${name}: line ${lineNumber} ${fault}`);
}
