import type { ValidEconomy } from '../../core/economy.js';
import { Refusal } from '../../core/refusal.js';
import type { Draws } from '../../solving/draws.js';
import { counted, ordinal } from '../../text/phrases.js';
import { awardOf, drawCountsOf, freePlacesOf } from '../awards.js';
import { workbookText } from '../escape.js';
import type { Award } from '../panel-data.js';

/** A spreadsheet shows no more. */
const MOST_ROWS = 1_048_576;
const WIDEST_COLUMN = 70;

/** Nothing leaves the cell empty. */
type Cell = string | number | undefined;

interface Sheet {
  readonly name: string;
  readonly headings: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

/** The first draw of a seed, as an .xlsx file to send out. */
export async function drawWorkbook(valid: ValidEconomy, draws: Draws): Promise<Uint8Array> {
  const sheets = sheetsOf(valid, draws);
  if (sheets.some(({ rows }) => rows.length >= MOST_ROWS))
    throw new Refusal('unwritable-file', `A sheet holds at most ${counted(MOST_ROWS)} rows. Save the draw as CSV.`);
  const { default: writeWorkbook } = await import('write-excel-file/universal');
  const workbook = writeWorkbook(
    sheets.map(({ name, headings, rows }) => ({
      sheet: name,
      stickyRowsCount: 1,
      columns: headings.map((heading, column) => ({
        width: Math.min(
          WIDEST_COLUMN,
          3 + rows.reduce((widest, row) => Math.max(widest, String(row[column] ?? '').length), heading.length),
        ),
      })),
      data: [
        headings.map((value) => ({ value, fontWeight: 'bold' as const })),
        // The format @ keeps a name such as 007 or =A1 a text, even after someone edits its cell.
        ...rows.map((row) =>
          row.map((cell) =>
            typeof cell === 'string'
              ? { value: workbookText(cell), type: String, format: '@' }
              : { value: cell, align: 'left' as const },
          ),
        ),
      ],
    })),
  );
  return new Uint8Array(await (await workbook.toBlob()).arrayBuffer());
}

function sheetsOf(valid: ValidEconomy, { seed, method, fingerprint, draw }: Draws): Sheet[] {
  const { economy } = valid;
  const { agentNames, goodNames, addresses, agents, title } = economy;
  const assignment = draw(0);
  const awards = agentNames.map((_, agent) => awardOf(economy, assignment, agent));
  const hasUnits = agents.demands.some((demand) => demand > 1);
  const person = (agent: number): Cell[] => [agentNames[agent], ...(addresses ? [addresses[agent] || undefined] : [])];
  const personHeadings = ['Name', ...(addresses ? ['Address'] : [])];
  const choice = (held: Award['goods'][number]): Cell[] => [
    held.choice ?? 'not listed',
    ...(hasUnits ? [held.units] : []),
  ];
  const choiceHeadings = ['Choice', ...(hasUnits ? ['Places'] : [])];
  const holdings = awards.flatMap(({ goods }, agent) => goods.map((holding) => ({ agent, ...holding })));
  const counts = drawCountsOf(valid, assignment, (agent) => awards[agent]);
  return [
    {
      name: 'By agent',
      headings: [...personHeadings, 'Gets', ...choiceHeadings],
      rows: awards.flatMap(({ goods }, agent) =>
        goods.length === 0
          ? [person(agent)]
          : goods.map((held) => [...person(agent), goodNames[held.good], ...choice(held)]),
      ),
    },
    {
      name: 'By good',
      headings: ['Good', ...personHeadings, ...choiceHeadings],
      rows: holdings
        .sort((a, b) => a.good - b.good)
        .map((held) => [goodNames[held.good], ...person(held.agent), ...choice(held)]),
    },
    {
      name: 'Unplaced',
      headings: [...personHeadings, 'Places missing'],
      rows: awards.flatMap(({ goods }, agent) => {
        const missing = goods.reduce((rest, { units }) => rest - units, agents.demands[agent]);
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
function countCell(digits: string): Cell {
  return digits.length > 15 ? digits : Number(digits);
}
