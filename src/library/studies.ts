import { SAMPLE_COUNTS } from '../core/random-priority/sample-counts.js';
import { comparisonJson, type ComparisonResult } from '../report/formats/comparison.js';
import { misreportsJson, type MisreportResult } from '../report/formats/misreports.js';
import { comparisonOf } from '../solving/comparison.js';
import { misreportsOf } from '../solving/misreports.js';
import { EpsError, withSolution, type LoadedEconomy } from './economy.js';

/** EPS beside random priority. The seed and the number of samples matter only where it cannot be exact. */
export function compareMechanisms(
  economy: LoadedEconomy,
  options: { readonly seed?: string; readonly samples?: number } = {},
): ComparisonResult {
  return withSolution(economy, (solution) => {
    const { seed, samples } = optionsOf(options, 'compare');
    const { least, most } = SAMPLE_COUNTS;
    if (seed !== undefined && (typeof seed !== 'string' || seed.trim() === ''))
      throw new EpsError('bad-argument', 'The seed must be a string that is not blank.');
    if (samples !== undefined && !(Number.isInteger(samples) && samples >= least && samples <= most))
      throw new EpsError('bad-argument', `The number of samples must be a whole number from ${least} to ${most}.`);
    return parsed(comparisonJson(comparisonOf(solution, { seed, samples }), 'exact')) as ComparisonResult;
  });
}

/** What each agent, or the one that is named, can gain by reporting another list. */
export function misreport(economy: LoadedEconomy, options: { readonly agent?: string } = {}): MisreportResult {
  return withSolution(economy, (solution) => {
    const { agent } = optionsOf(options, 'misreport');
    const searches = misreportsOf(solution, agent === undefined ? undefined : String(agent));
    return parsed(misreportsJson(solution.economy, searches, 'exact')) as MisreportResult;
  });
}

/** A seed or a name in place of the options would otherwise be ignored. */
function optionsOf<Options>(options: Options, functionName: string): Options {
  if (typeof options === 'object' && options !== null) return options;
  throw new EpsError('bad-argument', `${functionName} takes its options as an object.`);
}

function parsed(pieces: Iterable<string>): unknown {
  return JSON.parse([...pieces].join(''));
}
