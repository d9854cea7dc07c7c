import { ChevronRight } from 'lucide-react';
import { Fragment, type ReactNode, useEffect, useId } from 'react';
import { Link } from './Link.tsx';
import { Logo } from './Logo.tsx';

function useTitle(title: string): void {
  useEffect(() => {
    document.title = `${title} · Tripline`;
  }, [title]);
}

interface PageProps {
  title: string;
  /** For the browser's tab, where it should say more than the title. */
  tabTitle?: string;
  /** What the page lies under, outermost first. */
  trail?: { label: string; to: string }[];
  /** Right after the title. */
  tabs?: ReactNode;
  /** At the far end of the header. */
  actions?: ReactNode;
  /** Stays above the body while that scrolls. */
  toolbar?: ReactNode;
  /** `column` is padded and centred, `full` runs from edge to edge, and `panes` scroll by themselves. */
  layout?: 'column' | 'full' | 'panes';
  children: ReactNode;
}

/** The frame of every screen in the shell. */
export function Page(props: PageProps): ReactNode {
  const { title, tabTitle, trail = [], tabs, actions, toolbar, layout = 'column', children } = props;
  useTitle(tabTitle ?? [title, trail[0]?.label].filter(Boolean).join(' · '));
  return (
    <>
      <header className="page-header">
        <div className="page-trail">
          {trail.map(({ label, to }) => (
            <Fragment key={label + to}>
              <Link to={to} className="truncate">
                {label}
              </Link>
              <ChevronRight />
            </Fragment>
          ))}
          <h1 className="truncate">{title}</h1>
        </div>
        {tabs}
        {actions && <div className="page-actions">{actions}</div>}
      </header>
      {toolbar && <div className="toolbar">{toolbar}</div>}
      <div className="page-body" data-layout={layout} tabIndex={layout === 'column' ? 0 : undefined}>
        {layout === 'column' ? <div className="column">{children}</div> : children}
      </div>
    </>
  );
}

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

interface SectionProps {
  title: string;
  description?: ReactNode;
  actions?: ReactNode;
  /** For a table or a list that runs to the card's edges. */
  flush?: boolean;
  children?: ReactNode;
}

/** A heading above a card. */
export function Section({ title, description, actions, flush, children }: SectionProps): ReactNode {
  const id = useId();
  return (
    <section className="section" aria-labelledby={id}>
      <header>
        <div className="grow">
          <h2 id={id}>{title}</h2>
          {description && <p>{description}</p>}
        </div>
        {actions}
      </header>
      {children && <div className={flush ? 'card flush' : 'card'}>{children}</div>}
    </section>
  );
}
