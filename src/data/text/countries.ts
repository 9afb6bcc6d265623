import { fold } from './names.ts';

const LANGUAGES = ['en', 'fr', 'de', 'es', 'it', 'pt'];
let countries: Set<string> | undefined;

/** In the languages of the headers. The list is the platform's own, and is built only when it is first needed. */
export function isCountry(name: string): boolean {
  if (!countries) {
    const letters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
    const codes = letters.flatMap((first) => letters.map((second) => first + second));
    const names = LANGUAGES.flatMap((language) => {
      const inLanguage = new Intl.DisplayNames(language, { type: 'region', fallback: 'none' });
      return codes.flatMap((code) => inLanguage.of(code) ?? []);
    });
    countries = new Set([...names, 'US', 'USA', 'UK', 'All India', 'France métropolitaine'].map(fold));
  }
  return countries.has(fold(name));
}
