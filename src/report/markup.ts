/** For text and quoted attributes, in HTML and SVG. Characters that XML forbids become spaces. */
export function escapeMarkup(text: string): string {
  return text
    .replace(/(?!\n)[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
