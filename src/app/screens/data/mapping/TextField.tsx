import type { ReactNode } from 'react';

interface TextFieldProps {
  label: string;
  value: string;
  placeholder?: string;
  onChange(value: string): void;
}

/** Takes its text on Enter or on leaving, since each change has the files read again. */
export function TextField({ label, value, placeholder, onChange }: TextFieldProps): ReactNode {
  const commit = (text: string): unknown => text.trim() !== value && onChange(text.trim());
  return (
    <label className="field">
      <span className="field-label">{label}</span>
      <input
        key={value}
        className="input"
        autoComplete="off"
        placeholder={placeholder}
        defaultValue={value}
        onBlur={({ target }) => commit(target.value)}
        onKeyDown={({ key, currentTarget }) => key === 'Enter' && commit(currentTarget.value)}
      />
    </label>
  );
}
