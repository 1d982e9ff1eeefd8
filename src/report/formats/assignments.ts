import type { Economy } from '../../core/economy.js';
import { holdingsOf, type Assignment } from '../../core/frozen/rounding/circulation.js';
import type { Outcome } from '../../core/frozen/rounding/decompose.js';
import { range } from '../../core/sets.js';
import type { Draws } from '../../solving/draws.js';
import { written, type Notation } from '../../text/numbers.js';
import { counted } from '../../text/phrases.js';
import { holdingsText } from '../awards.js';
import { csvCell, json, visible } from '../escape.js';
import { aligned } from './columns.js';
import { jsonItems, jsonObject } from './json.js';

export type AssignmentFormat = 'text' | 'json' | 'csv';

export function* lotteryReport(
  economy: Economy,
  outcomes: readonly Outcome[],
  format: AssignmentFormat,
  notation: Notation,
): Generator<string> {
  const write = new AssignmentWriter(economy);
  const chanceOf = ({ probability }: Outcome): string => written(probability, notation);
  if (format === 'json') {
    yield '{\n  "format": 1,\n  "outcomes": [';
    yield* jsonItems(
      outcomes,
      (outcome) => `{ "probability": "${chanceOf(outcome)}", "assignment": ${write.json(outcome.assignment)} }`,
    );
    return yield '\n  ]\n}\n';
  }
  yield format === 'csv'
    ? 'outcome,probability,agent,good,units\n'
    : `${heading(economy)}A lottery with ${counted(outcomes.length, 'outcome')}, most likely first\n`;
  for (const [index, outcome] of outcomes.entries()) {
    const probability = chanceOf(outcome);
    if (format === 'csv') for (const row of write.csv(outcome.assignment)) yield `${index + 1},${probability},${row}\n`;
    else yield* [`\nOutcome ${index + 1}, with probability ${probability}\n`, ...write.text(outcome.assignment)];
  }
}

export function* drawReport(
  economy: Economy,
  draws: Draws,
  drawCount: number,
  format: AssignmentFormat,
): Generator<string> {
  const write = new AssignmentWriter(economy);
  const { seed, method, fingerprint } = draws;
  yield {
    text: `${heading(economy)}Seed         ${visible(seed)}\nMethod       ${method}\nFingerprint  ${fingerprint}\n`,
    json: `{\n  "format": 1,\n  "seed": ${json(seed)},\n  "method": "${method}",\n  "fingerprint": "${fingerprint}",\n  "draws": [`,
    csv: 'draw,agent,good,units,seed,method,fingerprint\n',
  }[format];
  if (format === 'json') {
    yield* jsonItems(range(drawCount), (index) => write.json(draws.draw(index)));
    return yield '\n  ]\n}\n';
  }
  // The record is the same for every row, so only the first has it.
  let record = `${csvCell(seed)},${method},${fingerprint}`;
  for (let index = 0; index < drawCount; index++) {
    const assignment = draws.draw(index);
    if (format === 'csv') {
      for (const row of write.csv(assignment)) {
        yield `${index + 1},${row},${record}\n`;
        record = ',,';
      }
    } else {
      yield drawCount === 1 ? '\nAssignment\n' : `\nDraw ${index + 1}\n`;
      yield* write.text(assignment);
    }
  }
}

function heading({ title }: Economy): string {
  return title ? `${visible(title)}\n\n` : '';
}

/** Every agent appears, also one who gets nothing. */
class AssignmentWriter {
  private readonly escaped = new Map<(name: string) => string, { agents: string[]; goods: string[] }>();

  constructor(private readonly economy: Economy) {}

  text(assignment: Assignment): Iterable<string> {
    const { agents, goods } = this.names(visible);
    const rows = agents.map((name, agent) => [name, holdingsText(holdingsOf(assignment, agent), goods) || '(nothing)']);
    return aligned(rows, 2);
  }

  json(assignment: Assignment): string {
    const { agents, goods } = this.names(json);
    return jsonObject(
      agents.map(
        (name, agent) =>
          `${name}: ${jsonObject(holdingsOf(assignment, agent).map(({ good, units }) => `${goods[good]}: ${units}`))}`,
      ),
    );
  }

  *csv(assignment: Assignment): Generator<string> {
    const { agents, goods } = this.names(csvCell);
    for (const [agent, name] of agents.entries()) {
      const holdings = holdingsOf(assignment, agent);
      if (holdings.length === 0) yield `${name},,0`;
      for (const { good, units } of holdings) yield `${name},${goods[good]},${units}`;
    }
  }

  private names(escape: (name: string) => string): { agents: string[]; goods: string[] } {
    const { agentNames, goodNames } = this.economy;
    if (!this.escaped.has(escape))
      this.escaped.set(escape, {
        agents: agentNames.map((name) => escape(name)),
        goods: goodNames.map((name) => escape(name)),
      });
    return this.escaped.get(escape)!;
  }
}
