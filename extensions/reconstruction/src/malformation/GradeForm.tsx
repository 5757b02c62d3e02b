import {
  sizePoints,
  spetzlerMartinGrade,
  type Malformation,
} from '@vessel3d/core/analysis/malformation';
import { strings } from '@vessel3d/host/strings';
import { Note, SelectField, useOpenCase, useWork } from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { state } from './actions';

const text = strings.malformation;
const ANSWERS = { unknown: undefined, yes: true, no: false };
const CHOICES = (['unknown', 'yes', 'no'] as const).map((value) => ({
  value,
  label: text.answers[value],
}));

export function GradeForm({
  malformation: { diametersMm },
}: {
  malformation: Malformation;
}): ReactElement {
  const open = useOpenCase();
  const answers = useWork().annotation.malformation;
  const grade = spetzlerMartinGrade({ diametersMm, ...answers });
  return (
    <div role="group" aria-label={text.grading} className="v3d-list">
      <Note>{text.sizePoints(sizePoints({ diametersMm }))}</Note>
      {(['isEloquent', 'drainsDeep'] as const).map((question) => (
        <SelectField
          key={question}
          label={text.questions[question]}
          value={CHOICES.find(({ value }) => ANSWERS[value] === answers?.[question])?.value}
          choices={CHOICES}
          onChange={(answer) => state(open, { [question]: ANSWERS[answer] })}
        />
      ))}
      <Note>{grade === null ? text.needsAnswers : text.grade(grade)}</Note>
    </div>
  );
}
