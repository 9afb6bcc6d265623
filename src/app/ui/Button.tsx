import { type ComponentProps, type ReactNode, useRef } from 'react';
import { classes } from './classes.ts';

export interface ButtonProps extends ComponentProps<'button'> {
  variant?: 'primary' | 'quiet' | 'danger';
  small?: boolean;
}

export function Button({ variant, small, className, ...rest }: ButtonProps): ReactNode {
  return <button type="button" className={classes('button', variant, small && 'small', className)} {...rest} />;
}

interface FileButtonProps extends Omit<ButtonProps, 'onClick' | 'children'> {
  children: string;
  accept?: string;
  multiple?: boolean;
  onFiles(files: File[]): void;
}

/** Opens the file picker. The same file can be picked twice running. */
export function FileButton({ accept, multiple, onFiles, ...button }: FileButtonProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...button} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        hidden
        aria-label={button.children}
        accept={accept}
        multiple={multiple}
        onChange={({ target }) => {
          const files = [...(target.files ?? [])];
          target.value = '';
          if (files.length > 0) onFiles(files);
        }}
      />
    </>
  );
}
