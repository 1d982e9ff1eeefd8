// The controls round the editor and the panel.
import type { VNode } from 'preact';
import { showDialog } from './dialogs.js';
import { embedded } from './embedded.js';
import { addDataFiles, earlierDownloads, removeDataFile, takeFiles, useInPlaceOf } from './incoming-files.js';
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

export function TopBar({ playground }: Props): VNode {
  const { side, notice } = playground.state;
  const plain = { playground, look: 'plain' };
  return (
    <>
      <div class="bar">
        <h1>EPS</h1>
        <Button playground={playground} look="primary" run={async () => takeFiles(playground, await pickFiles())}>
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
        </div>
      </div>
      <div class="toggle sides" role="group" aria-label="Show">
        {(['text', 'result'] as const).map((shown) => (
          <button
            key={shown}
            type="button"
            aria-pressed={side === shown}
            onClick={() => playground.show({ side: shown })}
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
      {earlierDownloads(playground, name, playground.work.dataFiles.get(name)!).map((old) => (
        <Button key={old} {...link} run={() => useInPlaceOf(playground, name, old)}>
          {`Use it in place of ${old}`}
        </Button>
      ))}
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
