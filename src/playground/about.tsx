import { showDialog } from './dialogs.js';
import { embedded } from './embedded.js';

export async function showAbout(): Promise<void> {
  await showDialog(`EPS playground ${embedded.version}`, () => (
    <>
      <p>
        EPS shares out projects, seats or other goods by a fair lottery, in exact fractions. The text says who wants
        what and how much there is. The result follows it as you type.
      </p>
      <p>
        To allocate from a form’s responses, drop the spreadsheet on this page, together with any that list the places.
        To learn the language, choose Examples.
      </p>
      <p>
        Nothing leaves this computer: the page cannot use the network. Your work and its data files stay in this browser
        until you remove them.
      </p>
      <p>
        Ctrl+Space suggests what to type, and Tab takes a suggestion. Point at a name or an underline to read about it.
      </p>
      <details>
        <summary>Licences</summary>
        <pre tabIndex={0}>{document.getElementById('licences')!.textContent}</pre>
      </details>
    </>
  ));
}
