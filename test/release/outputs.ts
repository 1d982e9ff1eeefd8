// What a build gives for an economy. The recorder runs this on a release, and the test runs it on the present code.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';

export const SEEDS = ['spring', 'été 2026'];

const digest = (text) => createHash('sha256').update(text).digest('hex').slice(0, 16);
const entriesOf = (assignment) => [...assignment].map(([agent, goods]) => [agent, ...goods]);

const placesOf = (diagnostics) => diagnostics.map(({ line, column, severity, code }) => [line, column, severity, code]);

const QUESTIONS = {
  check: (library, economy) => placesOf(library.check(economy)),
  errors: (library, economy) => placesOf(library.check(economy).filter(({ severity }) => severity === 'error')),
  solve: (library, economy) => library.solve(economy).toJSON(),
  audit: (library, economy) => library.audit(economy),
  lottery: (library, economy) =>
    library.lottery(economy).map(({ probability, assignment }) => [probability.toFraction(), entriesOf(assignment)]),
  fingerprint: (library, economy) => library.draw(economy, SEEDS[0]).fingerprint,
  draws: (library, economy) =>
    SEEDS.map((seed) => library.draw(economy, seed)).map(({ method, assignment }) => [method, entriesOf(assignment)]),
  timetables: (library, economy) => entriesOf(library.draw(economy, SEEDS[0]).timetable ?? []),
  decomposedSeed: (library, economy) => entriesOf(library.draw(economy, SEEDS[1].normalize('NFD')).assignment),
  compare: (library, economy) => library.compare(economy, { samples: 10 }),
  misreport: (library, economy) => library.misreport(economy, { agent: economy.agents[0] }),
};

/** A digest of the library's answer to each question, or the code of its refusal. Data files are in base64. */
export async function libraryOutputs(library, { text, files = {} }, questions) {
  const economy = await library.loadEconomy(text, { readFile: (name) => Buffer.from(files[name], 'base64') });
  const answer = (question) => {
    try {
      return digest(JSON.stringify(QUESTIONS[question](library, economy)));
    } catch (error) {
      if (!(error instanceof library.EpsError)) throw error;
      return error.code;
    }
  };
  return Object.fromEntries(questions.map((question) => [question, answer(question)]));
}

/** The exit code and standard output of a command. Long output is kept as a digest. */
export function commandOutput(cli, args, cwd) {
  return new Promise((resolve) =>
    execFile(process.execPath, [cli, ...args], { cwd, maxBuffer: 2 ** 28 }, (error, stdout) =>
      resolve({ status: error?.code ?? 0, stdout: stdout.length > 2000 ? digest(stdout) : stdout }),
    ),
  );
}
