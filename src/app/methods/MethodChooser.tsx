import { type ReactNode, memo } from 'react';
import { METHOD_IDS, METHOD_LABELS, type MethodId } from '../../model/methods.ts';
import { METHOD_COLOURS } from '../charts/colours.ts';
import { changeSettings, useProject } from '../store.ts';
import { Swatch } from '../ui/Card.tsx';
import { Checkbox } from '../ui/choices.tsx';
import { Fold } from '../ui/Fold.tsx';
import { MarginalElasticity, OwnElasticities, PanelTuning, SingleSupports } from './methodSettings.tsx';
import './methods.css';

const METHODS: Record<MethodId, { about: string; settings?: ReactNode }> = {
  me: { about: 'Heckelei and Britz: one full cost matrix, estimated over all regions.' },
  standard: { about: 'The average-cost rule, q = 2λ/x. The marginal crop has no slope.' },
  'no-change': { about: 'The base areas, under the target period’s rules and land.' },
  'me-panel': { about: 'ME-PMP over regions and years, with a trend and expected prices.', settings: <PanelTuning /> },
  'me-single': { about: 'Each region on its own, from one observation.', settings: <SingleSupports /> },
  original: { about: 'The first rule of PMP: d = c and q = λ/x.' },
  'standard-adjusted': {
    about: 'Gives the marginal crop a slope from an elasticity.',
    settings: <MarginalElasticity />,
  },
  'elasticity-myopic': {
    about: 'Slopes from given elasticities, as if land rent stood still.',
    settings: <OwnElasticities />,
  },
  'elasticity-exact': { about: 'Meets given elasticities, with land rent’s response.', settings: <OwnElasticities /> },
  exponential: {
    about: 'OpenAg’s rule: costs grow exponentially with the area, at a pace set by given elasticities.',
    settings: <OwnElasticities />,
  },
  trend: { about: 'Carries the recent change in crop shares on, with no economics.' },
};

export const MethodChooser = memo(function MethodChooser(): ReactNode {
  const chosen = useProject((state) => state.project.settings.methods);
  const toggle = (method: MethodId, on: boolean): void =>
    changeSettings({ methods: METHOD_IDS.filter((id) => (id === method ? on : chosen.includes(id))) });
  return (
    <div className="methods">
      <Fold title="Methods" note={`${chosen.length} of ${METHOD_IDS.length} compared`}>
        {METHOD_IDS.map((method) => (
          <div key={method} className="method">
            <Checkbox
              label={
                <>
                  {METHOD_LABELS[method]}
                  <Swatch color={METHOD_COLOURS[method]} />
                </>
              }
              checked={chosen.includes(method)}
              disabled={chosen.length === 1 && chosen[0] === method}
              onChange={(on) => toggle(method, on)}
            />
            <p className="hint">{METHODS[method].about}</p>
            {chosen.includes(method) && METHODS[method].settings}
          </div>
        ))}
      </Fold>
    </div>
  );
});
