import {
  Button,
  Checkbox,
  Input,
  Label,
  Select,
  SelectContent,
  SelectItem,
  SelectTrigger,
  SelectValue,
  Slider,
  Switch,
  Tabs,
  TabsList,
  TabsTrigger,
} from '@ohif/ui-next';
import { useId, type ComponentProps, type ReactElement, type ReactNode } from 'react';
import { strings } from '../strings';
import { parseTypedNumber } from './typed-number';
import { useTyping } from './use-typing';

export interface Choice<Value extends string> {
  value: Value;
  label: string;
  /** Why it cannot be chosen. */
  obstacle?: string | null;
}

interface FieldProps<Value> {
  label: string;
  value: Value;
  onChange: (value: Value) => void;
}

function Row({
  id,
  label,
  children,
}: {
  id: string;
  label: string;
  children: ReactNode;
}): ReactElement {
  return (
    <div className="v3d-field">
      <Label htmlFor={id}>{label}</Label>
      {children}
    </div>
  );
}

/** A button that is disabled only for a reason, which its tooltip gives. */
export function Action({
  obstacle,
  title,
  variant = 'secondary',
  ...button
}: Omit<ComponentProps<typeof Button>, 'disabled'> & { obstacle?: string | null }): ReactElement {
  // A disabled button gets no pointer events, so the tooltip sits on a wrapper.
  return (
    <span className="v3d-action" data-variant={variant} title={obstacle ?? title}>
      <Button type="button" variant={variant} disabled={Boolean(obstacle)} {...button} />
    </span>
  );
}

export function SwitchField({ label, value, onChange }: FieldProps<boolean>): ReactElement {
  const id = useId();
  return (
    <div className="v3d-field v3d-switch">
      <Label htmlFor={id}>{label}</Label>
      <Switch id={id} checked={value} onCheckedChange={onChange} />
    </div>
  );
}

export function TickField({
  label,
  hint,
  value,
  onChange,
}: FieldProps<boolean> & { hint: string }): ReactElement {
  const id = useId();
  return (
    <div className="v3d-tick" title={hint}>
      <Checkbox id={id} checked={value} onCheckedChange={onChange} />
      <label htmlFor={id}>{label}</label>
    </div>
  );
}

/** A row of a list from which one is chosen. */
export function ListButton({
  isChosen,
  ...button
}: ComponentProps<'button'> & { isChosen: boolean }): ReactElement {
  return <button type="button" className="v3d-list-button" aria-pressed={isChosen} {...button} />;
}

export function SelectField<Value extends string>(
  props: Omit<FieldProps<Value>, 'value'> & {
    value: Value | undefined;
    choices: readonly Choice<Value>[];
    placeholder?: string;
  },
): ReactElement {
  const id = useId();
  return (
    <Row id={id} label={props.label}>
      <Select value={props.value ?? ''} onValueChange={(value) => props.onChange(value as Value)}>
        <SelectTrigger id={id}>
          <SelectValue placeholder={props.placeholder} />
        </SelectTrigger>
        <SelectContent>
          {props.choices.map(({ value, label }) => (
            <SelectItem key={value} value={value}>
              {label}
            </SelectItem>
          ))}
        </SelectContent>
      </Select>
    </Row>
  );
}

export function Segments<Value extends string>(
  props: FieldProps<Value> & { choices: readonly Choice<Value>[] },
): ReactElement {
  return (
    <Tabs value={props.value} onValueChange={(value) => props.onChange(value as Value)}>
      <TabsList className="v3d-segments" aria-label={props.label}>
        {props.choices.map(({ value, label, obstacle }) => (
          <TabsTrigger
            key={value}
            value={value}
            disabled={Boolean(obstacle)}
            title={obstacle ?? undefined}
            // They show no panel of their own.
            aria-controls={undefined}
            // After a click the keys are the viewer's again.
            onClick={({ detail, currentTarget }) => detail && currentTarget.blur()}
          >
            {label}
          </TabsTrigger>
        ))}
      </TabsList>
    </Tabs>
  );
}

export function SliderField(
  props: FieldProps<number> & {
    min: number;
    max: number;
    step: number;
    text: string;
    lead?: ReactNode;
  },
): ReactElement {
  const { label, value, min, max, step, onChange } = props;
  // OHIF's slider passes nothing on to its thumb.
  const nameThumb = (group: HTMLElement | null): void => {
    const thumb = group?.querySelector('[role=slider]');
    thumb?.setAttribute('aria-label', label);
    thumb?.setAttribute('aria-valuetext', props.text);
  };
  return (
    <div ref={nameThumb} className="v3d-slider" role="group" aria-label={label}>
      {props.lead ?? <Label>{label}</Label>}
      <Slider
        min={min}
        max={max}
        step={step}
        value={[value]}
        onValueChange={([next]) => onChange(next)}
      />
      <output>{props.text}</output>
    </div>
  );
}

interface NumberProps extends FieldProps<number | null> {
  min: number;
  max: number;
  placeholder?: string;
  /** Shown under the field. */
  note?: string;
}

/** Takes effect on Enter or on leaving the field. An empty field gives null. */
export function NumberField({
  label,
  value,
  onChange,
  min,
  max,
  placeholder,
  note,
}: NumberProps): ReactElement {
  const id = useId();
  const shown = value === null ? '' : String(Number(value.toPrecision(6)));
  const { fault, input } = useTyping(shown, (typed) => {
    const number = typed.trim() === '' ? null : parseTypedNumber(typed);
    if (typeof number === 'string') return number;
    if (number !== null && (number < min || number > max)) return strings.form.outOfRange(min, max);
    if (number !== value) onChange(number);
    return null;
  });

  return (
    <>
      <div className="v3d-field v3d-number">
        <Label htmlFor={id}>{label}</Label>
        <Input id={id} inputMode="decimal" placeholder={placeholder} {...input} />
      </div>
      {(fault ?? note) && (
        <p className={fault ? 'v3d-field-note v3d-fault' : 'v3d-field-note'}>{fault ?? note}</p>
      )}
    </>
  );
}

/** For a name, which takes effect like a number. An empty field keeps the name. */
export function NameInput({
  label,
  value,
  onChange,
  maxLength,
}: FieldProps<string> & { maxLength: number }): ReactElement {
  const { input } = useTyping(value, (typed) => {
    const name = typed.trim();
    if (name && name !== value) onChange(name);
    return null;
  });
  return <Input aria-label={label} maxLength={maxLength} {...input} />;
}

/** For several lines, which take effect on leaving the field. */
export function TextField({ label, value, onChange }: FieldProps<string>): ReactElement {
  const { input } = useTyping(value, (typed) => {
    if (typed !== value) onChange(typed);
    return null;
  });
  return (
    <textarea className="v3d-text" aria-label={label} rows={14} {...input} onKeyDown={undefined} />
  );
}
