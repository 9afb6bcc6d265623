import type { ReactNode } from 'react';
import type { Rule } from '../../../model/rules.ts';
import { ruleSentence } from '../../../report/ruleSentences.ts';
import type { Scenario } from '../../../project/project.ts';
import { ReformButton } from '../../rules/ReformButton.tsx';
import { largestCrop } from '../../rules/baseFigures.ts';
import { setAsideRule } from '../../rules/newRules.ts';
import { type Vocabulary, useTableVocabulary } from '../../rules/vocabulary.ts';
import { useProject } from '../../store.ts';
import { Button, Card } from '../../ui/index.ts';
import { addScenario } from './scenarioList.ts';

function startersFor(vocabulary: Vocabulary, expostRules: Rule[]): (Scenario & { about: string })[] {
  const { base, resources } = vocabulary;
  const starter = (name: string, rule: Rule, about = ruleSentence(rule)): Scenario & { about: string } => ({
    name,
    rules: [rule],
    about,
  });
  const water = resources.find((name) => /water|irrig|eau|wasser|agua|acqua/i.test(name));
  const resource = water ?? resources[0];
  return [
    starter('Price rise', { rule: 'scale', what: 'price', crops: [largestCrop(base)], factor: 1.1 }),
    starter('Higher costs', { rule: 'scale', what: 'cost', factor: 1.2 }),
    ...(resource === undefined
      ? []
      : [starter(water ? 'Drought' : `Less ${resource}`, { rule: 'limit', resource, factor: 0.7 })]),
    ...(base.premium.some((premium) => premium > 0)
      ? [starter('Premiums halved', { rule: 'scale', what: 'premium', factor: 0.5 })]
      : []),
    starter('Set-aside', setAsideRule(vocabulary), 'Growers set aside 10\u00a0% of the programme area.'),
    ...(expostRules.length > 0
      ? [
          {
            name: 'Ex-post policy',
            rules: expostRules,
            about: 'A copy of the ex-post run’s rules, on the base period.',
          },
        ]
      : []),
    { name: 'Blank scenario', rules: [], about: 'Start from the base period, and add your own rules.' },
  ];
}

/** The ways to begin a scenario. */
export function Starters({ title, onDone }: { title: string; onDone(): void }): ReactNode {
  const vocabulary = useTableVocabulary();
  const expostRules = useProject((state) => state.project.settings.scenario);
  const add = (scenario: Scenario): void => {
    addScenario(scenario);
    onDone();
  };
  return (
    <Card
      title={title}
      note={
        vocabulary
          ? 'Each is only a start: you can change and add rules afterwards.'
          : 'First choose a base period that has data, under Data.'
      }
    >
      {vocabulary && (
        <div className="starters">
          {startersFor(vocabulary, expostRules).map(({ name, rules, about }) => (
            <Button key={name} className="starter" onClick={() => add({ name, rules })}>
              <strong>{name}</strong> <span className="hint">{about}</span>
            </Button>
          ))}
          <ReformButton
            className="starter"
            place="scenario"
            rules={[]}
            onChange={(rules) => add({ name: '1992 reform', rules })}
          >
            <strong>The 1992 CAP reform…</strong>{' '}
            <span className="hint">A form for set-aside, premiums, base areas and quota.</span>
          </ReformButton>
        </div>
      )}
    </Card>
  );
}
