// What a build gives for an economy. The recorder runs this on a release, and the test runs it on the present code.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';

export const SEEDS = ['spring', 'été 2026'];

const digest = (text) => createHash('sha256').update(text).digest('hex').slice(0, 16);
const entriesOf = (assignment) => [...assignment].map(([agent, goods]) => [agent, ...goods]);

/** A digest of each answer of the library, or the code of its refusal. */
export async function libraryOutputs(library, text) {
  const economy = await library.loadEconomy(text);
  const questions = {
    check: () => library.check(economy).map(({ line, column, severity, code }) => [line, column, severity, code]),
    solve: () => library.solve(economy).toJSON(),
    audit: () => library.audit(economy),
    lottery: () =>
      library.lottery(economy).map(({ probability, assignment }) => [probability.toFraction(), entriesOf(assignment)]),
    fingerprint: () => library.draw(economy, SEEDS[0]).fingerprint,
    draws: () =>
      SEEDS.map((seed) => library.draw(economy, seed)).map(({ method, assignment }) => [method, entriesOf(assignment)]),
  };
  const answer = (ask) => {
    try {
      return digest(JSON.stringify(ask()));
    } catch (error) {
      if (!(error instanceof library.EpsError)) throw error;
      return error.code;
    }
  };
  return Object.fromEntries(Object.entries(questions).map(([name, ask]) => [name, answer(ask)]));
}

/** The exit code and standard output of a command. Long output is kept as a digest. */
export function commandOutput(cli, args, cwd) {
  return new Promise((resolve) =>
    execFile(process.execPath, [cli, ...args], { cwd, maxBuffer: 2 ** 28 }, (error, stdout) =>
      resolve({ status: error?.code ?? 0, stdout: stdout.length > 2000 ? digest(stdout) : stdout }),
    ),
  );
}
