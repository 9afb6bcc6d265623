// Tells the history where one action of the user ends and the next begins, and gives undo and redo their keys.
import { beginStep, redo, undo } from './history.ts';

/** Typing or arrow keys in one field are one step, until a pause this long. */
const PAUSE_MS = 700;

const inputType = (target: EventTarget | null): string =>
  target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement ? target.type : '';
const isSlider = (target: EventTarget | null): boolean => inputType(target) === 'range';
const isText = (target: EventTarget | null): boolean => /^(text|textarea|number|search)$/.test(inputType(target));

export function watchGestures(): void {
  let dragging = false;
  let lastInput: Event | null = null;
  // In the capture phase, so that each runs before the handler that makes the change.
  const on = <K extends keyof WindowEventMap>(type: K, listener: (event: WindowEventMap[K]) => void): void =>
    addEventListener(type, listener, true);

  on('pointerdown', () => {
    dragging = true;
    beginStep();
  });
  for (const type of ['pointerup', 'pointercancel'] as const) on(type, () => (dragging = false));
  for (const type of ['drop', 'paste'] as const) on(type, beginStep);
  on('focusin', ({ target }) => {
    lastInput = null;
    // A slider that is pressed moves first, and takes the focus afterwards.
    if (!(isSlider(target) && dragging)) beginStep();
  });
  on('click', ({ target }) => isSlider(target) || beginStep());
  on('input', (event) => {
    const { target, timeStamp } = event;
    const goesOn = lastInput?.target === target && timeStamp - lastInput.timeStamp < PAUSE_MS;
    if (!(isSlider(target) && dragging) && !((isSlider(target) || isText(target)) && goesOn)) beginStep();
    lastInput = event;
  });

  on('keydown', (event) => {
    const { key, target, ctrlKey, metaKey, shiftKey, altKey, repeat } = event;
    if (key === 'Enter') lastInput = null;
    if (!repeat && !isSlider(target) && /^(Enter|Delete|Arrow)/.test(key)) beginStep();
    const letter = key?.toLowerCase();
    if (!(ctrlKey || metaKey) || altKey || (letter !== 'z' && !(letter === 'y' && ctrlKey))) return;
    // Text that is being typed keeps the browser's own undo.
    if ((isText(target) && lastInput?.target === target) || document.querySelector('dialog[open]')) return;
    event.preventDefault();
    lastInput = null;
    if (letter === 'y' || shiftKey) redo();
    else undo();
  });
}
