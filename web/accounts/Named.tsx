import './accounts.css';
import type { ReactNode } from 'react';

/** The leading cell of a row: a name with its badges, and a quieter line below. */
export function Named({ detail, children }: { detail?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="named">
      <span>{children}</span>
      {detail && <small>{detail}</small>}
    </div>
  );
}
