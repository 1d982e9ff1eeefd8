import type { Economy } from '../../core/economy.js';
import { holdingsOf, type Assignment } from '../../core/frozen/rounding/circulation.js';
import type { Outcome } from '../../core/frozen/rounding/decompose.js';
import { range } from '../../core/sets.js';
import type { Draws } from '../../solving/draws.js';
import { written, type Notation } from '../../text/numbers.js';
import { counted, goodsText } from '../../text/phrases.js';
import { awardOf, holdingsText } from '../awards.js';
import { csvCell, json, visible } from '../escape.js';
import type { Award } from '../panel-data.js';
import { aligned } from './columns.js';
import { jsonItems, jsonObject } from './json.js';

export type AssignmentFormat = 'text' | 'json' | 'csv';

const NOTHING = '(nothing)';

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
    if (format === 'csv')
      for (const [row] of write.csv(outcome.assignment)) yield `${index + 1},${probability},${row}\n`;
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
  const { periods } = economy.rules;
  yield {
    text: `${heading(economy)}Seed         ${visible(seed)}\nMethod       ${method}\nFingerprint  ${fingerprint}\n`,
    json: `{\n  "format": 1,\n  "seed": ${json(seed)},\n  "method": "${method}",\n  "fingerprint": "${fingerprint}",\n  "draws": [`,
    csv: `draw,agent,good,units,seed,method,fingerprint${periods ? ',period' : ''}${economy.earlier ? ',had' : ''}\n`,
  }[format];
  if (format === 'json') {
    // Each draw is made once, so what goes into the second list is kept until the first is written.
    const beside: string[] = [];
    const [field, writeBeside] = periods
      ? ['timetables', write.timetables]
      : economy.earlier
        ? ['moved', write.moved]
        : [];
    yield* jsonItems(range(drawCount), (index) => {
      const assignment = draws.draw(index);
      if (writeBeside) beside.push(writeBeside(assignment));
      return write.json(assignment);
    });
    if (field) yield* [`\n  ],\n  "${field}": [`, ...jsonItems(beside, (item) => item)];
    return yield '\n  ]\n}\n';
  }
  // The record is the same for every row, so only the first has it.
  let record = `${csvCell(seed)},${method},${fingerprint}`;
  for (let index = 0; index < drawCount; index++) {
    const assignment = draws.draw(index);
    if (format === 'csv') {
      for (const [row, more] of write.csv(assignment)) {
        yield `${index + 1},${row},${record}${more}\n`;
        record = ',,';
      }
    } else {
      yield drawCount === 1 ? '\nAssignment\n' : `\nDraw ${index + 1}\n`;
      yield* write.text(assignment);
      if (economy.earlier) yield* write.changes(assignment);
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
    const periods = assignment.periods && this.economy.rules.periods;
    const rows = agents.map((name, agent) => {
      const holdings = holdingsOf(assignment, agent);
      if (!periods) return [name, holdingsText(holdings, goods) || NOTHING];
      const goodIn = new Map(holdings.map(({ period, good }) => [period, goods[good]]));
      return [name, ...periods.map((_, period) => goodIn.get(period) ?? NOTHING)];
    });
    return aligned(periods ? [['', ...periods.map((period) => visible(period))], ...rows] : rows, Infinity);
  }

  /** Who has other goods than in the earlier draw. */
  *changes(assignment: Assignment): Generator<string> {
    const { goods: names } = this.names(visible);
    const changed = this.changedAwards(assignment);
    const moved = changed.filter(({ had }) => had!.length > 0);
    const placed = changed.filter(({ had }) => had!.length === 0);
    yield moved.length === 0 ? '\nNobody moved.\n' : '\nMoved\n';
    yield* aligned(
      moved.map(({ name, had, goods }) => [
        visible(name),
        `from ${goodsText(had!, names, Infinity)}`,
        `to ${holdingsText(goods, names) || NOTHING}`,
      ]),
      3,
    );
    if (placed.length > 0) yield '\nNewly placed\n';
    yield* aligned(
      placed.map(({ name, goods }) => [visible(name), holdingsText(goods, names)]),
      2,
    );
  }

  readonly moved = (assignment: Assignment): string => {
    const { goodNames } = this.economy;
    return json(
      this.changedAwards(assignment).map(({ name, had, goods }) => ({
        agent: name,
        from: had!.map((good) => goodNames[good]),
        to: goods.map(({ good }) => goodNames[good]),
      })),
    );
  };

  readonly timetables = (assignment: Assignment): string => {
    const { agents, goods } = this.names(json);
    const timetableOf = (agent: number): string[] =>
      awardOf(this.economy, assignment, agent).goods.map(({ good, period }) => `${json(period)}: ${goods[good]}`);
    return jsonObject(agents.map((name, agent) => `${name}: ${jsonObject(timetableOf(agent))}`));
  };

  json(assignment: Assignment): string {
    const { agents, goods } = this.names(json);
    return jsonObject(
      agents.map(
        (name, agent) =>
          `${name}: ${jsonObject(holdingsOf(assignment, agent).map(({ good, units }) => `${goods[good]}: ${units}`))}`,
      ),
    );
  }

  /** Each row, and the cells that a draw has for it after its record. */
  *csv(assignment: Assignment): Generator<[row: string, more: string]> {
    const { agents, goods } = this.names(csvCell);
    const { earlier, goodNames, rules } = this.economy;
    for (const [agent, name] of agents.entries()) {
      const holdings = holdingsOf(assignment, agent);
      const had = earlier ? `,${csvCell(goodsText(earlier.get(agent) ?? [], goodNames, Infinity))}` : '';
      if (holdings.length === 0) yield [`${name},,0`, rules.periods ? ',' : had];
      for (const { good, units, period } of holdings)
        yield [`${name},${goods[good]},${units}`, period === undefined ? had : `,${csvCell(rules.periods![period])}`];
    }
  }

  private changedAwards(assignment: Assignment): Award[] {
    return this.economy.agentNames.map((_, agent) => awardOf(this.economy, assignment, agent)).filter(({ had }) => had);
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
