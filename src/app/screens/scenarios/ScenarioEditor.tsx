import { type ReactNode, type Ref, memo, useRef, useState } from 'react';
import type { Scenario } from '../../../project/project.ts';
import { Markets } from '../../rules/Markets.tsx';
import { RuleList } from '../../rules/RuleList.tsx';
import { YieldResponse } from '../../rules/YieldResponse.tsx';
import { Button } from '../../ui/index.ts';
import { addScenario, changeScenario, deleteScenario } from './scenarioList.ts';

function NameField({
  ref,
  name,
  onChange,
}: {
  ref: Ref<HTMLInputElement>;
  name: string;
  onChange(name: string): void;
}): ReactNode {
  const [text, setText] = useState<string | null>(null);
  const commit = (): void => {
    if (text?.trim() && text.trim() !== name) onChange(text.trim());
    setText(null);
  };
  return (
    <input
      ref={ref}
      className="input scenario-name"
      aria-label="Name of the scenario"
      maxLength={80}
      value={text ?? name}
      onChange={(event) => setText(event.target.value)}
      onBlur={commit}
      onKeyDown={({ key }) => (key === 'Enter' ? commit() : key === 'Escape' && setText(null))}
    />
  );
}

export const ScenarioEditor = memo(function ScenarioEditor({
  scenario,
  index,
}: {
  scenario: Scenario;
  index: number;
}): ReactNode {
  const { name, rules } = scenario;
  const field = useRef<HTMLInputElement>(null);
  return (
    <section className="card scenario-editor" aria-label="Rules of the scenario">
      <NameField ref={field} name={name} onChange={(typed) => changeScenario(index, { name: typed })} />
      <RuleList place="scenario" rules={rules} onChange={(edited) => changeScenario(index, { rules: edited })} />
      <div className="scenario-options">
        <YieldResponse />
        <Markets />
      </div>
      <div className="scenario-actions">
        <Button
          small
          variant="quiet"
          onClick={() => {
            field.current?.focus();
            field.current?.select();
          }}
        >
          Rename
        </Button>
        <Button small variant="quiet" onClick={() => addScenario({ name: `${name}, copy`, rules })}>
          Duplicate
        </Button>
        <Button small variant="quiet" className="danger" onClick={() => deleteScenario(index)}>
          Delete
        </Button>
      </div>
    </section>
  );
});
