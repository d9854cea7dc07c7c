import './stack.css';
import { ChevronsDownUp, ChevronsUpDown } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Exception, Frame } from '../../server/events/schemas.ts';
import { Badge } from '../ui/Badge.tsx';
import { Button } from '../ui/Button.tsx';
import { LongText, useFirst } from '../ui/bounded.tsx';
import { clip, plural } from '../ui/format.ts';
import { Section } from '../ui/Section.tsx';
import { Fields } from './Fields.tsx';
import { packageOf, pathShortener } from './paths.ts';
import { hasDetails, StackFrame } from './StackFrame.tsx';
import { type ChainLink, chainOf, exceptionTitle } from './summary.ts';

interface Numbered {
  at: number;
  frame: Frame;
}

/** Each frame of the app alone, and the library frames between them together. */
function runsOf(frames: Frame[]): Numbered[][] {
  const hasOwn = frames.some(({ inApp }) => inApp);
  const runs: Numbered[][] = [];
  for (const [at, frame] of frames.entries()) {
    const continues = hasOwn && at > 0 && !frame.inApp && !frames[at - 1]?.inApp;
    if (continues) runs.at(-1)?.push({ at, frame });
    else runs.push([{ at, frame }]);
  }
  return runs;
}

function rootOf(exception: Exception): Exception {
  return exception.cause ? rootOf(exception.cause) : exception;
}

export function Stack({ exception }: { exception: Exception }): ReactNode {
  const [raw, setRaw] = useState(false);
  const [links, more] = useFirst([...chainOf(exception).entries()], 6);
  const toggle = exception.stack && (
    <Button small kind="quiet" aria-pressed={raw} onClick={() => setRaw(!raw)}>
      Raw
    </Button>
  );
  return (
    <Section title="Stack" actions={toggle} flush>
      {exception.cause && (
        <p className="root-cause">
          <span className="thrown-relation">Root cause:</span>{' '}
          <strong>{clip(exceptionTitle(rootOf(exception)), 300)}</strong>
        </p>
      )}
      {links.map(([at, link]) => (
        <Thrown key={at} {...link} raw={raw} />
      ))}
      {more}
    </Section>
  );
}

function Thrown({ relation, exception, raw }: ChainLink & { raw: boolean }): ReactNode {
  const { type, message, code, handled, properties = {}, frames = [], stack } = exception;
  const [runs, more] = useFirst(runsOf(frames), 20);
  const shorten = pathShortener(frames);
  const own = frames.findIndex((frame) => frame.inApp && hasDetails(frame));
  const opened = own >= 0 ? own : frames.findIndex(hasDetails);
  return (
    <div className="thrown">
      <header>
        <h3 className="row wrap">
          {relation && <span className="thrown-relation">{relation}</span>} {clip(type ?? 'Error', 200)}
          {code && <Badge>{clip(code, 60)}</Badge>}
          {handled === false && <Badge tone="danger">Unhandled</Badge>}
        </h3>
        {message && (
          <pre>
            <LongText text={message} />
          </pre>
        )}
      </header>
      {Object.keys(properties).length > 0 && <Fields fields={properties} />}
      {(raw || frames.length === 0) && stack && stack !== exceptionTitle(exception) ? (
        <pre className="raw-stack">
          <LongText text={stack} first={5000} />
        </pre>
      ) : (
        <>
          {runs.map(([first, ...rest]) =>
            first && rest.length > 0 ? (
              <LibraryFrames key={first.at} run={[first, ...rest]} shorten={shorten} />
            ) : (
              first && (
                <StackFrame
                  key={first.at}
                  frame={first.frame}
                  shorten={shorten}
                  startsOpen={first.at === opened}
                />
              )
            ),
          )}
          {more}
        </>
      )}
    </div>
  );
}

function LibraryFrames({ run, shorten }: { run: Numbered[]; shorten: (file: string) => string }): ReactNode {
  const [open, setOpen] = useState(false);
  const [shown, more] = useFirst(run, 50);
  const packages = new Set(run.slice(0, 50).map(({ frame }) => packageOf(frame)));
  return (
    <>
      <button type="button" className="frame-head folded" aria-expanded={open} onClick={() => setOpen(!open)}>
        {open ? <ChevronsDownUp /> : <ChevronsUpDown />}
        {plural(run.length, 'library frame')}
        <code className="truncate">{[...packages].filter(Boolean).slice(0, 4).join(', ')}</code>
      </button>
      {open && shown.map(({ at, frame }) => <StackFrame key={at} frame={frame} shorten={shorten} />)}
      {open && more}
    </>
  );
}
