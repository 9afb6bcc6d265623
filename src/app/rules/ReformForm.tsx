import type { ReactNode } from 'react';
import { Checkbox, NumberField, type Option, Segmented } from '../ui/index.ts';
import { CropListPicker, CropPicker } from './NamePicker.tsx';
import { FallowSelect, OptionalField } from './fields.tsx';
import { patched, tidy } from './edits.ts';
import type { CropTerms, Reform } from './reform.ts';
import { useVocabulary } from './vocabulary.ts';

interface ReformFormProps {
  reform: Reform;
  /** The target period has the reform's prices already. */
  expost: boolean;
  onChange(reform: Reform): void;
}

const BASE_AREAS: Option<Reform['baseArea']>[] = [
  { value: 'regional', label: 'By region' },
  { value: 'shared', label: 'Shared' },
  { value: 'none', label: 'None' },
];

function TermsTable({ reform, expost, onChange }: ReformFormProps): ReactNode {
  const { base } = useVocabulary();
  const { programme, terms } = reform;
  // A crop that has left the programme keeps its row while it has figures, so that none applies unseen.
  const crops = base.crops.filter(
    (crop, i) =>
      programme.crops?.includes(crop) ||
      programme.groups?.some((group) => group === base.groups[i]) ||
      terms.some((each) => each.crop === crop && (each.premium ?? each.priceChange) !== undefined),
  );
  if (crops.length === 0) return null;
  const termsOf = (crop: string): CropTerms => terms.find((each) => each.crop === crop) ?? { crop };
  const change = (chosen: string[], patch: Partial<CropTerms>): void =>
    onChange({
      ...reform,
      terms: crops.map((crop) => (chosen.includes(crop) ? patched(termsOf(crop), patch) : termsOf(crop))),
    });
  const row = (label: string, chosen: string[]): ReactNode => {
    const common = (key: 'premium' | 'priceChange'): number | undefined =>
      new Set(chosen.map((crop) => termsOf(crop)[key])).size === 1 ? termsOf(chosen[0])[key] : undefined;
    return (
      <tr key={String(chosen)}>
        <th scope="row">{label}</th>
        <td>
          <OptionalField
            label={`Premium of ${label}`}
            hideLabel
            value={common('premium')}
            onChange={(premium) => change(chosen, { premium })}
          />
        </td>
        {!expost && (
          <td>
            <OptionalField
              label={`Price change of ${label}`}
              hideLabel
              min={-100}
              unit="%"
              value={common('priceChange')}
              onChange={(priceChange) => change(chosen, { priceChange })}
            />
          </td>
        )}
      </tr>
    );
  };
  return (
    <table className="reform-terms" aria-label="Premiums and prices">
      <thead>
        <tr>
          <th scope="col">Crop</th>
          <th scope="col">Premium per area</th>
          {!expost && <th scope="col">Price change</th>}
        </tr>
      </thead>
      <tbody>
        {crops.length > 1 && row('All of these', crops)}
        {crops.map((crop) => row(crop, [crop]))}
      </tbody>
    </table>
  );
}

export function ReformForm(props: ReformFormProps): ReactNode {
  const { reform, expost, onChange } = props;
  const names = useVocabulary();
  const change = (patch: Partial<Reform>): void => onChange(patched(reform, patch));
  const percent = (
    label: string,
    key: 'rate' | 'cap' | 'baseAreaFactor' | 'quotaFactor',
    max?: number,
    unit = '%',
  ): ReactNode => (
    <NumberField
      {...{ label, max, unit }}
      min={0}
      value={tidy(100 * reform[key])}
      onChange={(value) => change({ [key]: tidy(value / 100) })}
    />
  );
  const crops = (label: string, key: 'nonFood' | 'quotaCrops' | 'perennials'): ReactNode => (
    <CropListPicker
      label={label}
      crops={names.crops}
      chosen={reform[key]}
      onChange={(chosen) => change({ [key]: chosen })}
    />
  );
  return (
    <div className="reform stack">
      <p className="hint">
        The crops are guessed from their names, so check them. The form makes ordinary rules, which you can edit
        afterwards.
      </p>
      <fieldset>
        <legend>Set-aside</legend>
        <CropPicker
          required
          label="Programme crops"
          names={names}
          scope={reform.programme}
          onChange={(scope) => change({ programme: patched({}, scope) })}
        />
        <div className="row">
          {percent('Obligatory rate', 'rate', 99)}
          {percent('Cap, with voluntary', 'cap', 100)}
          <FallowSelect value={reform.fallow} onChange={(fallow) => change({ fallow })} />
        </div>
        <div className="row">
          <OptionalField
            label="Premium per area"
            placeholder="table"
            value={reform.setAsidePremium}
            onChange={(setAsidePremium) => change({ setAsidePremium })}
          />
          <OptionalField
            label="Where voluntary"
            placeholder="same"
            value={reform.voluntaryPremium}
            onChange={(voluntaryPremium) => change({ voluntaryPremium })}
          />
        </div>
        {crops('Non-food crops on set-aside', 'nonFood')}
      </fieldset>
      <fieldset>
        <legend>Premiums{!expost && ' and prices'}</legend>
        <p className="hint">
          {expost
            ? 'Prices are the target period’s, and so is a premium left blank.'
            : 'A premium replaces the table’s. A blank leaves the figure as it is.'}
        </p>
        <TermsTable {...props} />
      </fieldset>
      <fieldset>
        <legend>Base area</legend>
        <p className="hint">Premiums are cut in proportion where claims exceed it.</p>
        <div className="row">
          <Segmented
            label="Base area"
            value={reform.baseArea}
            options={BASE_AREAS}
            onChange={(baseArea) => change({ baseArea })}
          />
          {reform.baseArea !== 'none' &&
            percent('Size', 'baseAreaFactor', undefined, '% of the programme crops’ base area')}
        </div>
      </fieldset>
      <fieldset>
        <legend>Quota and perennials</legend>
        {crops('Crops under quota', 'quotaCrops')}
        {reform.quotaCrops.length > 0 && (
          <>
            {percent('Quota', 'quotaFactor', undefined, '% of base production')}
            <Checkbox
              label="It binds in the base period too: add it to the base constraints"
              checked={reform.quotaBindsInBase}
              onChange={(quotaBindsInBase) => change({ quotaBindsInBase })}
            />
          </>
        )}
        {crops('Fixed perennials', 'perennials')}
      </fieldset>
    </div>
  );
}
