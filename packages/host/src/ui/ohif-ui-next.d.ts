// OHIF's components ship without types. These are the props that we use.
declare module '@ohif/ui-next' {
  import type {
    ButtonHTMLAttributes,
    FC,
    InputHTMLAttributes,
    LabelHTMLAttributes,
    ReactNode,
  } from 'react';

  interface Parent {
    children?: ReactNode;
    className?: string;
  }

  export const Button: FC<
    ButtonHTMLAttributes<HTMLButtonElement> & {
      variant?: 'default' | 'secondary' | 'outline' | 'ghost' | 'link';
      size?: 'default' | 'sm' | 'lg' | 'icon';
    }
  >;
  export const Input: FC<InputHTMLAttributes<HTMLInputElement>>;
  export const Label: FC<LabelHTMLAttributes<HTMLLabelElement>>;
  export const Switch: FC<{
    id: string;
    checked: boolean;
    disabled?: boolean;
    onCheckedChange(checked: boolean): void;
  }>;
  export const Checkbox: FC<{
    id: string;
    checked: boolean;
    onCheckedChange(checked: boolean): void;
  }>;
  export const Slider: FC<{
    min: number;
    max: number;
    step: number;
    value: number[];
    disabled?: boolean;
    onValueChange(value: number[]): void;
  }>;
  export const Select: FC<
    Parent & { value: string; disabled?: boolean; onValueChange(value: string): void }
  >;
  export const SelectTrigger: FC<Parent & { id: string }>;
  export const SelectValue: FC<{ placeholder?: string }>;
  export const SelectContent: FC<Parent>;
  export const SelectItem: FC<Parent & { value: string }>;
  export const Tabs: FC<Parent & { value: string; onValueChange(value: string): void }>;
  export const TabsList: FC<Parent & { 'aria-label': string }>;
  export const TabsTrigger: FC<ButtonHTMLAttributes<HTMLButtonElement> & { value: string }>;
  export const PanelSection: FC<Parent & { defaultOpen?: boolean }> & {
    Header: FC<Parent>;
    Content: FC<Parent>;
  };
  export const Icons: Record<
    'Play' | 'Pause' | 'Delete' | 'ChevronOpen' | 'ChevronClosed',
    FC<{ className?: string }>
  >;
}
