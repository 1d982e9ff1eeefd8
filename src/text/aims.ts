import type { Measure } from '../core/aims.js';
import type { Aim, Rules } from '../core/rules.js';
import { ordinal } from './phrases.js';

export const PLACE_EVERYONE = 'place everyone';

const LAST_STEPS: Record<Aim, string | undefined> = {
  'listed choices': undefined,
  'best average': 'to make the average choice as good as possible',
  'most first choices': 'to give as many 1st choices as possible, then 2nd choices, and so on',
  'fewest last choices': 'to give as few last choices as possible, then next to last, and so on',
};

export function aimStatement(aim: Aim): string {
  return `aim for ${aim}`;
}

/** Such as `to place as many as possible, and then to make the average choice as good as possible`. */
export function aimPurpose({ aim, hasUnlistedLast }: Rules): string {
  const steps = [
    'to place as many as possible',
    hasUnlistedLast ? 'to give as many as possible something that they listed' : undefined,
    LAST_STEPS[aim!],
  ].filter((step) => step !== undefined);
  return steps.length === 1 ? steps[0] : `${steps.slice(0, -1).join(', then ')}, and then ${steps.at(-1)}`;
}

/** What an allocation comes to by a measure, as a sentence with no full stop. */
export function measureText(measure: Measure, value: string): string {
  if (measure.kind === 'from') return `It hands out ${value} as ${ordinal(measure.position)} or later choices`;
  return measure.kind === 'positions'
    ? `The positions of what it hands out add up to ${value}`
    : `It hands out ${value} of goods that their holders did not list`;
}
