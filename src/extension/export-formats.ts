// The playground uses this file too, so it knows nothing of VS Code.
import type { ExportFormat, FileRequest } from '../report/panel-data.js';

/** How each format is offered to the user. */
export const EXPORT_OFFERS: Record<ExportFormat, { label: string; description: string; extension: string }> = {
  csv: { label: 'CSV matrix', description: 'a row for each agent, for spreadsheets', extension: 'csv' },
  'csv-long': { label: 'CSV list', description: 'agent, good, share; best for large economies', extension: 'csv' },
  html: { label: 'Web page', description: 'the preview as one file that works offline', extension: 'html' },
  latex: { label: 'LaTeX', description: 'the matrix and the tight chain, for a paper', extension: 'tex' },
  markdown: { label: 'Markdown', description: 'tables for notes and web sites', extension: 'md' },
  json: { label: 'JSON', description: 'exact fractions, for other programs', extension: 'json' },
  text: { label: 'Plain text', description: 'what the command line prints', extension: 'txt' },
};

const DRAW_FILES = {
  'draw-xlsx': { label: 'Workbook', suffix: 'draw', extension: 'xlsx' },
  'draw-csv': { label: 'CSV list', suffix: 'draw', extension: 'csv' },
  lists: { label: 'Page to print', suffix: 'lists', extension: 'html' },
  explanations: { label: 'CSV for a mail merge', suffix: 'explanations', extension: 'csv' },
};

/** The suffix keeps the proposed name clear of a data file that has the economy's name. */
export function proposalFor(file: FileRequest): { ending: string; label: string; extension: string } {
  const { label, extension, suffix } = {
    suffix: file.draw ? 'draw' : 'allocation',
    ...{ ...EXPORT_OFFERS, ...DRAW_FILES }[file.format],
  };
  return { ending: `${suffix}.${extension}`, label, extension };
}

export function nameBeside(economyName: string, ending: string): string {
  return `${economyName.replace(/\.eps$/i, '')}-${ending}`;
}

/** Such as `draw-2.xlsx`. The first of a name has no number. */
export function numbered(name: string, number: number): string {
  return number === 1 ? name : name.replace(/(\.[^.]*)?$/, `-${number}$1`);
}
