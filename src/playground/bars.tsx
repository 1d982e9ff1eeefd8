// The controls round the editor and the panel.
import type { VNode } from 'preact';
import { showDialog } from './dialogs.js';
import { embedded } from './embedded.js';
import { addDataFiles, removeDataFile, startAllocation, takeFiles } from './incoming-files.js';
import { bytesOfFiles, download, pickFiles } from './local-files.js';
import { chooseNewEconomy, chooseWorkToOpen, removeWork } from './opening.js';
import type { Playground } from './playground.js';
import { copyLink, saveEconomy } from './saving.js';

interface Props {
  readonly playground: Playground;
}

interface ButtonProps extends Props {
  readonly look: string;
  readonly children: string;
  readonly label?: string;
  run(playground: Playground): unknown;
}

async function allocate(playground: Playground): Promise<void> {
  const files = await pickFiles();
  if (files.some(({ name }) => /\.eps$/i.test(name))) return takeFiles(playground, files);
  return startAllocation(playground, await bytesOfFiles(files));
}

export function Welcome({ playground }: Props): VNode {
  return (
    <>
      <h2>Share out places by a fair lottery</h2>
      <div class="ways">
        <div>
          <Button playground={playground} look="primary" run={allocate}>
            Allocate from a spreadsheet
          </Button>
          <p>
            Choose the responses to your form, together with any list of the projects or workshops, or drop them here.
            You get lists to print and letters to send.
          </p>
        </div>
        <div>
          <Button playground={playground} look="primary" run={() => playground.show({ isWelcoming: false })}>
            Explore the mechanism
          </Button>
          <p>For research and teaching. Change a worked example, and see the result in exact fractions.</p>
        </div>
      </div>
      <p>Nothing leaves this computer.</p>
    </>
  );
}

export function TopBar({ playground }: Props): VNode {
  const { side, notice, isTextFolded } = playground.state;
  const plain = { playground, look: 'plain' };
  return (
    <>
      <div class="bar">
        <h1>EPS</h1>
        <Button playground={playground} look="primary" run={allocate}>
          Allocate from a spreadsheet…
        </Button>
        <div class="tools">
          <Button {...plain} run={chooseNewEconomy}>
            Examples…
          </Button>
          <Button {...plain} run={chooseWorkToOpen}>
            Open…
          </Button>
          <Button {...plain} run={saveEconomy}>
            Save
          </Button>
          <Button {...plain} run={copyLink}>
            Copy link
          </Button>
          <Button {...plain} run={showAbout}>
            About
          </Button>
          {playground.hasSetUp && !isTextFolded && (
            <Button playground={playground} look="plain fold" run={() => playground.show({ isTextFolded: true })}>
              Hide the text
            </Button>
          )}
        </div>
      </div>
      <div class="toggle sides" role="group" aria-label="Show">
        {(['text', 'result'] as const).map((shown) => (
          <button
            key={shown}
            type="button"
            aria-pressed={side === shown}
            onClick={() => playground.show({ side: shown, isTextFolded: isTextFolded && shown === 'result' })}
          >
            {shown === 'text' ? 'Text' : 'Result'}
          </button>
        ))}
      </div>
      <div role="status">
        {playground.unusedFiles.map((name) => (
          <UnusedFile key={name} playground={playground} name={name} />
        ))}
        {notice && (
          <p class={notice.isError ? 'notice error' : 'notice'}>
            <span>{notice.text}</span>
            <Button
              playground={playground}
              look="close"
              label="Dismiss"
              run={() => playground.show({ notice: undefined })}
            >
              ×
            </Button>
          </p>
        )}
      </div>
    </>
  );
}

/** It stays until the file is used or removed, since a result without it may lack people or places. */
function UnusedFile({ playground, name }: Props & { readonly name: string }): VNode {
  const link = { playground, look: 'link' };
  return (
    <p class="notice error unused">
      <span>{name} is not used. Nothing in it counts for the result.</span>
      <Button {...link} run={() => playground.edit({ kind: 'addFiles', paths: [name] })}>
        Say what it is
      </Button>
      <Button {...link} run={() => removeDataFile(playground, name)}>
        Remove it
      </Button>
    </p>
  );
}

export function FileBar({ playground }: Props): VNode {
  const { work } = playground;
  const link = { playground, look: 'link' };
  return (
    <div class="bar">
      <h2>{work.name}</h2>
      {[...work.dataFiles].map(([name, bytes]) => (
        <span key={name} class="data-file">
          <Button {...link} label={`Save ${name}`} run={() => download(name, bytes)}>
            {name}
          </Button>
          <Button
            playground={playground}
            look="remove"
            label={`Remove ${name}`}
            run={() => removeDataFile(playground, name)}
          >
            ×
          </Button>
        </span>
      ))}
      <Button {...link} run={async () => addDataFiles(playground, await bytesOfFiles(await pickFiles()))}>
        Add a data file…
      </Button>
      <Button {...link} run={() => playground.editor.listDiagnostics()}>
        Messages
      </Button>
      {work.keptAt !== undefined && (
        <Button {...link} run={removeWork}>
          Remove from this browser…
        </Button>
      )}
    </div>
  );
}

function Button({ playground, look, label, run, children }: ButtonProps): VNode {
  return (
    <button
      type="button"
      class={look}
      title={label}
      aria-label={label}
      onClick={() => playground.attempt(() => run(playground))}
    >
      {children}
    </button>
  );
}

async function showAbout(): Promise<void> {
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
