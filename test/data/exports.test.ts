import { statementText } from '../../src/data/statement.js';
import { checkExport, EXPORT_NAMES, exportNamed } from './exports.js';

describe('the export of a form, in a language that is not known', () => {
  for (const name of EXPORT_NAMES) {
    it(`is read as it is stated: ${name}`, async () => {
      const { statement, goodsStatement } = exportNamed(name).expected;
      const statements = [
        goodsStatement && statementText('goods', 'g.csv', goodsStatement),
        statementText('agents', 'r.csv', statement),
      ];
      await checkExport(name, statements.join('\n'));
    });
  }
});
