import type { ReactNode } from 'react';
import { Logo } from './Logo.tsx';
import { useTitle } from './title.ts';

/** The frame of a screen outside the shell, such as sign-in. */
export function Gate(props: { title: string; lead?: ReactNode; children?: ReactNode }): ReactNode {
  useTitle(props.title);
  return (
    <main className="gate">
      <Logo size={40} />
      <h1>{props.title}</h1>
      {props.lead && <p className="muted">{props.lead}</p>}
      {props.children}
    </main>
  );
}
