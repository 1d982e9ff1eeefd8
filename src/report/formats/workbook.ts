import { statedAgentsOf, type ValidEconomy } from '../../core/economy.js';
import { Refusal } from '../../core/refusal.js';
import type { Draws } from '../../solving/draws.js';
import { counted, goodsText, ordinal } from '../../text/phrases.js';
import { drawCountsOf, freePlacesOf, holdingsText } from '../awards.js';
import { carriedBeside, carriedCells, headingsOf } from '../carried.js';
import { holdersOf, rosterOf, type HeldGood } from '../roster.js';
import { xlsxOf, type SheetCell, type WrittenSheet } from './xlsx.js';

/** A spreadsheet shows no more. */
const MOST_ROWS = 1_048_576;

/** Whether or not a sheet has these, a carried column keeps clear of them, so that it has one heading throughout. */
const OWN_HEADINGS = ['Choice', 'Period', 'Ticket', 'Had', 'Places missing', 'Could take this many more'];

/** Each agent takes at least one row, so their number can be checked before solving. */
export function checkFitsWorkbook(rowCount: number): void {
  if (rowCount >= MOST_ROWS)
    throw new Refusal('unwritable-file', `A sheet holds at most ${counted(MOST_ROWS)} rows. Save the draw as CSV.`);
}

/** The first draw of a seed, as an .xlsx file to send out. */
export function drawWorkbook(valid: ValidEconomy, draws: Draws): Promise<Uint8Array> {
  const sheets = sheetsOf(valid, draws);
  for (const { rows } of sheets) checkFitsWorkbook(rows.length);
  return xlsxOf(sheets, valid.economy.title);
}

function sheetsOf(valid: ValidEconomy, { seed, method, fingerprint, draw }: Draws): WrittenSheet[] {
  const { economy } = valid;
  const { agentNames, goodNames, addresses, rules, title } = economy;
  const { demands } = statedAgentsOf(economy);
  const assignment = draw(0);
  const roster = rosterOf(economy, assignment);
  const { ofAgents, ofGoods } = carriedBeside(OWN_HEADINGS, economy);
  const hasUnits = !rules.periods && demands.some((demand) => demand > 1);
  const person = (agent: number): SheetCell[] => [agentNames[agent], ...(addresses ? [addresses[agent]] : [])];
  const personHeadings = ['Name', ...(addresses ? ['Address'] : [])];
  const choice = (held: HeldGood): SheetCell[] => [
    held.choice ?? 'not listed',
    ...(hasUnits ? [held.units] : []),
    ...(rules.periods ? [held.period!] : []),
  ];
  const choiceHeadings = ['Choice', ...(hasUnits ? ['Places'] : []), ...(rules.periods ? ['Period'] : [])];
  const periodOf = ({ period }: HeldGood): number => rules.periods?.indexOf(period!) ?? 0;
  const carriedHeadings = headingsOf([...ofAgents, ...ofGoods]);
  const carried = (agent: number, good?: number): SheetCell[] => [
    ...carriedCells(ofAgents, agent),
    ...carriedCells(ofGoods, good),
  ];
  const changes: WrittenSheet = {
    name: 'Changes',
    headings: [...personHeadings, 'Had', 'Gets', ...headingsOf(ofAgents)],
    rows: roster.flatMap(({ agent, goods, had }) => {
      if (!had) return [];
      const change = [goodsText(had, goodNames, Infinity), holdingsText(goods, goodNames)];
      return [[...person(agent), ...change, ...carriedCells(ofAgents, agent)]];
    }),
  };
  const counts = drawCountsOf(valid, assignment, (at) => roster[at]);
  return [
    {
      name: 'By agent',
      caption: 'By person',
      headings: [...personHeadings, 'Gets', ...choiceHeadings, 'Ticket', ...carriedHeadings],
      rows: roster.flatMap(({ agent, goods }) =>
        (goods.length > 0 ? goods : [undefined]).map((held) => [
          ...person(agent),
          ...(held ? [goodNames[held.good], ...choice(held)] : ['', ...choiceHeadings.map(() => '')]),
          agent + 1,
          ...carried(agent, held?.good),
        ]),
      ),
    },
    {
      name: 'By good',
      caption: 'By option',
      headings: ['Good', ...personHeadings, ...choiceHeadings, ...carriedHeadings],
      rows: holdersOf(roster, economy)
        .flatMap((holders) => holders.sort((a, b) => periodOf(a) - periodOf(b)))
        .map((held) => [
          goodNames[held.good],
          ...person(held.agent),
          ...choice(held),
          ...carried(held.agent, held.good),
        ]),
    },
    ...(economy.earlier ? [changes] : []),
    {
      name: 'Unplaced',
      headings: [...personHeadings, 'Places missing', ...headingsOf(ofAgents)],
      rows: roster
        .filter(({ missing }) => missing > 0)
        .map(({ agent, missing }) => [...person(agent), missing, ...carriedCells(ofAgents, agent)]),
    },
    {
      name: 'Free places',
      headings: ['Good', 'Could take this many more', ...headingsOf(ofGoods)],
      rows: freePlacesOf(valid, assignment).flatMap((free, good) => {
        if (free === 0n) return [];
        const count = free === 'some' ? '1 or more' : countCell(String(free));
        return [[goodNames[good], count, ...carriedCells(ofGoods, good)]];
      }),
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
