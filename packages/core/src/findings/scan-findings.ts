import type { Figure, FindingGroup } from './figures';
import type { TreeResult } from './result';

const USED =
  'The scan gives the depth and the parents of the vessels that it shows. The runs give the rest, the widths and the times.';
const CHECKED =
  'The agreement is that of the tree which the runs gave without the scan, where the scan could show it.';

export function scanFindings({ report: { scan } }: TreeResult): FindingGroup[] {
  if (!scan) return [];
  const { residualMm, check } = scan;
  const share = (name: string, value: number | null | undefined): Figure => ({
    name,
    value: 100 * (value ?? NaN),
    unit: '%',
  });
  return [
    {
      title: "The patient's scan",
      figures: [
        { name: 'Residual of the registration', value: residualMm, unit: 'mm' },
        share('Two-view tree that agrees with the scan', check?.agreeing),
        share('Sure two-view vessels that agree with the scan', check?.sureAgreeing),
        share('Two-view tree whose way agrees with the scan', check?.wayAgreeing),
      ],
      notes: check ? [USED, CHECKED] : [USED],
    },
  ];
}
