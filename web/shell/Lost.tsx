import { Compass } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from '../ui/Link.tsx';
import { Page } from '../ui/Page.tsx';
import { Empty, Failed } from '../ui/states.tsx';

export function NotFound(): ReactNode {
  const home = (
    <Link to="/" className="button">
      Go to the issues
    </Link>
  );
  return (
    <Page title="Not found">
      <Empty icon={Compass} title="Nothing lives at this address" action={home}>
        The link may be cut short, or come from another version of Tripline.
      </Empty>
    </Page>
  );
}

/** A reload also mends the usual cause: Tripline was upgraded while this tab was open. */
export function Crashed({ error }: { error: unknown }): ReactNode {
  return (
    <Page title="Something broke">
      <Failed error={error} retry={() => location.reload()} />
    </Page>
  );
}
