import { statedAgentsOf, type ValidEconomy } from '../../core/economy.js';
import { Refusal } from '../../core/refusal.js';
import type { Draws } from '../../solving/draws.js';
import { counted, goodsText, ordinal } from '../../text/phrases.js';
import { awardOf, drawCountsOf, freePlacesOf, holdingsText } from '../awards.js';
import type { Award } from '../panel-data.js';
import { xlsxOf, type SheetCell, type WrittenSheet } from './xlsx.js';

/** A spreadsheet shows no more. */
const MOST_ROWS = 1_048_576;

/** Each agent takes at least one row, so their number can be checked before solving. */
export function checkFitsWorkbook(rowCount: number): void {
  if (rowCount >= MOST_ROWS)
    throw new Refusal('unwritable-file', `A sheet holds at most ${counted(MOST_ROWS)} rows. Save the draw as CSV.`);
}

/** The first draw of a seed, as an .xlsx file to send out. */
export function drawWorkbook(valid: ValidEconomy, draws: Draws): Promise<Uint8Array> {
  const sheets = sheetsOf(valid, draws);
  for (const { rows } of sheets) checkFitsWorkbook(rows.length);
  return xlsxOf(sheets);
}

function sheetsOf(valid: ValidEconomy, { seed, method, fingerprint, draw }: Draws): WrittenSheet[] {
  const { economy } = valid;
  const { agentNames, goodNames, addresses, rules, title } = economy;
  const { demands } = statedAgentsOf(economy);
  const assignment = draw(0);
  const awards = agentNames.map((_, agent) => awardOf(economy, assignment, agent));
  const hasUnits = !rules.periods && demands.some((demand) => demand > 1);
  const person = (agent: number): SheetCell[] => [
    agentNames[agent],
    ...(addresses ? [addresses[agent] || undefined] : []),
  ];
  const personHeadings = ['Name', ...(addresses ? ['Address'] : [])];
  const choice = (held: Award['goods'][number]): SheetCell[] => [
    held.choice ?? 'not listed',
    ...(hasUnits ? [held.units] : []),
    ...(rules.periods ? [held.period] : []),
  ];
  const choiceHeadings = ['Choice', ...(hasUnits ? ['Places'] : []), ...(rules.periods ? ['Period'] : [])];
  const holdings = awards.flatMap(({ goods }, agent) => goods.map((holding) => ({ agent, ...holding })));
  const periodOf = ({ period }: Award['goods'][number]): number => rules.periods?.indexOf(period!) ?? 0;
  const changes = awards.flatMap(({ goods, had }, agent) =>
    had
      ? [
          [
            ...person(agent),
            goodsText(had, goodNames, Infinity) || undefined,
            holdingsText(goods, goodNames) || undefined,
          ],
        ]
      : [],
  );
  const counts = drawCountsOf(valid, assignment, (agent) => awards[agent]);
  return [
    {
      name: 'By agent',
      headings: [...personHeadings, 'Gets', ...choiceHeadings, 'Ticket'],
      rows: awards.flatMap(({ goods }, agent) =>
        goods.length === 0
          ? [[...person(agent), undefined, ...choiceHeadings.map(() => undefined), agent + 1]]
          : goods.map((held) => [...person(agent), goodNames[held.good], ...choice(held), agent + 1]),
      ),
    },
    {
      name: 'By good',
      headings: ['Good', ...personHeadings, ...choiceHeadings],
      rows: holdings
        .sort((a, b) => a.good - b.good || periodOf(a) - periodOf(b))
        .map((held) => [goodNames[held.good], ...person(held.agent), ...choice(held)]),
    },
    ...(economy.earlier ? [{ name: 'Changes', headings: [...personHeadings, 'Had', 'Gets'], rows: changes }] : []),
    {
      name: 'Unplaced',
      headings: [...personHeadings, 'Places missing'],
      rows: awards.flatMap(({ goods }, agent) => {
        const missing = goods.reduce((rest, { units }) => rest - units, demands[agent]);
        return missing > 0 ? [[...person(agent), missing]] : [];
      }),
    },
    {
      name: 'Free places',
      headings: ['Good', 'Could take this many more'],
      rows: freePlacesOf(valid, assignment).flatMap((free, good) =>
        free === 0n ? [] : [[goodNames[good], free === 'some' ? '1 or more' : countCell(String(free))]],
      ),
    },
    {
      name: 'Record',
      headings: ['Item', 'Value'],
      rows: [
        ...(title ? [['Title', title]] : []),
        ...(rules.aim ? [['Aim', rules.aim]] : []),
        ['Seed', seed],
        ['Method', method],
        ['Fingerprint', fingerprint],
        ...counts.byChoice.flatMap((units, index) => (units > 0 ? [[`${ordinal(index + 1)} choices`, units]] : [])),
        ...(counts.unlisted > 0 ? [['Not listed', counts.unlisted]] : []),
        ['Agents with nothing', counts.unplaced],
        ['Free places in all', countCell(counts.free)],
      ],
    },
  ];
}

/** A spreadsheet would round a number of more than 15 digits. */
function countCell(digits: string): SheetCell {
  return digits.length > 15 ? digits : Number(digits);
}
