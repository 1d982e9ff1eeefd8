import { Random } from '../../src/core/frozen/random.js';

export const PROJECTS = [
  'Auction design',
  'School choice',
  'Kidney exchange',
  'Course bidding',
  'Fair division',
  'Voting rules',
  'Matching markets',
  'Refugee housing',
  'Spectrum sales',
  'Food banks',
  'Daycare queues',
  'Airport slots',
  'Cake cutting',
  'Rent sharing',
  'Water rights',
];

/** Names that a spreadsheet would take for something else. */
export const ODD_NAMES = ['=1+1', '007', '4/7', 'Zoë <b>&', '_x0041_'];

/**
 * A form's export from 120 made-up students, who crowd into the first projects. Students 10 to 12 answered again
 * later, 20 to 22 sent a blank form, and 30 left the last choice blank.
 */
export function formExport(): string {
  const random = new Random('form');
  const row = (student: number, day: number): string => {
    const weighted = PROJECTS.flatMap((project, place) => Array(Math.ceil(20 / (place + 1))).fill(project));
    const choices = [...new Set(random.shuffle(weighted))].slice(
      0,
      student >= 20 && student <= 22 ? 0 : student === 30 ? 2 : 3,
    );
    const time = `2026-10-0${day} 09:${String(student % 60).padStart(2, '0')}:00`;
    const name = ODD_NAMES[student - 116] ?? `Student ${student}`;
    return [time, `s${student}@example.org`, name, ...[0, 1, 2].map((place) => choices[place] ?? '')].join(',');
  };
  const rows = Array.from({ length: 120 }, (_, index) => row(index + 1, 1));
  const header = 'Timestamp,Email Address,Your name,First choice,Second choice,Third choice';
  return [header, ...rows, row(10, 2), row(11, 2), row(12, 2), ''].join('\r\n');
}
