/** A ref for the field that a dialog starts in: `showModal` looks for the attribute, which React does not set. */
export function focusOnOpen(field: HTMLElement | null): void {
  field?.setAttribute('autofocus', '');
  field?.focus();
}
