import { keepingMarkedNames } from './markedNames.ts';
import type { Project } from './project.ts';

/** Format 2 adds keys, which take their defaults, and reads names without footnote marks unless they are to be kept. */
export function fromFormat1(project: Project): Project {
  const { mapping, settings, scenarios, pinnedPriors, publishedElasticities } = project;
  return { ...project, mapping: keepingMarkedNames(mapping, settings, scenarios, pinnedPriors, publishedElasticities) };
}
