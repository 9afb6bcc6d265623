import { type ReactNode, memo, useRef } from 'react';
import { SUPPORT_RANGES, type SupportBlock } from '../../model/priors.ts';
import { changeSettings, useProject } from '../store.ts';
import { classes } from '../ui/classes.ts';
import { Fold } from '../ui/Fold.tsx';
import { PointFields } from '../ui/PointFields.tsx';
import { Slider } from '../ui/Slider.tsx';
import { WeightFields } from './WeightFields.tsx';
import { BLOCK_TEXTS, SCALED_READING } from './readings.ts';
import { pointsOf, priorMean, shapeOf, withPointCount } from '../../model/studies/uncertainty/supportShape.ts';

const CENTRE_STEPS: Record<SupportBlock, number | undefined> = {
  diagonal: undefined,
  offDiagonal: 0.05,
  d: 0.5,
  g: 0.05,
};

function changeSupport(block: SupportBlock, points: number[], blockWeights?: number[]): void {
  const { supports, weights } = useProject.getState().project.settings;
  changeSettings({
    supports: { ...supports, [block]: points },
    ...(blockWeights && { weights: { ...weights, [block]: blockWeights } }),
  });
}

function changeWeights(block: SupportBlock, blockWeights: number[] | undefined): void {
  const weights = { ...useProject.getState().project.settings.weights, [block]: blockWeights };
  if (!blockWeights) delete weights[block];
  changeSettings({ weights });
}

interface SupportEditorProps {
  block: SupportBlock;
  /** How much of the estimate comes from this prior. */
  share?: string;
  /** Takes the place of the plain reading, so that no slider moves under the hand when it appears. */
  warning?: string;
}

/** The sliders and points of one block. Moving the centre or the spread keeps the spacing. */
export const SupportEditor = memo(function SupportEditor({ block, share, warning }: SupportEditorProps): ReactNode {
  const points = useProject((state) => state.project.settings.supports[block]);
  const weights = useProject((state) => state.project.settings.weights[block]);
  const scaled = useProject(({ project }) => block === 'diagonal' && project.settings.diagonalPrior === 'elasticities');
  const spacing = useRef<number[]>([]);
  const shape = shapeOf(points, spacing.current);
  spacing.current = shape.offsets;
  const { name, reading } = BLOCK_TEXTS[block];
  const range = SUPPORT_RANGES[block];

  function changeCount(count: number): void {
    const even = withPointCount(shape, weights, count);
    changeSupport(block, even.points, even.weights);
  }

  return (
    <>
      <Slider
        label="Centre"
        name={`${name}: centre`}
        value={shape.centre}
        min={range.centre[0]}
        max={range.centre[1]}
        step={CENTRE_STEPS[block]}
        scale={CENTRE_STEPS[block] ? 'linear' : 'log'}
        limits={{}}
        onChange={(centre) => changeSupport(block, pointsOf({ ...shape, centre }))}
      />
      <Slider
        label="Spread ±"
        name={`${name}: spread`}
        value={shape.spread}
        min={range.leastSpread}
        max={range.spread[1]}
        scale="log"
        orZero
        limits={{ min: 0 }}
        onChange={(spread) => changeSupport(block, pointsOf({ ...shape, spread }))}
      />
      <Slider
        label="Points"
        name={`${name}: number of points`}
        value={points.length}
        min={range.points[0]}
        max={range.points[1]}
        step={1}
        limits={{ min: range.points[0], max: range.points[1], integer: true }}
        onChange={changeCount}
      />
      <p className="support-share">{share}</p>
      <p className={classes('support-reading', warning && 'pressing')}>
        {warning ??
          (scaled ? SCALED_READING : reading(Math.min(...points), Math.max(...points), priorMean(points, weights)))}
      </p>
      <Fold title="Edit the points" note={weights && 'weighted'}>
        <PointFields name={`${name}: point`} values={points} onChange={(typed) => changeSupport(block, typed)} />
        <WeightFields {...{ name, weights }} count={points.length} onChange={(typed) => changeWeights(block, typed)} />
      </Fold>
    </>
  );
});
