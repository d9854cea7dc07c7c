import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** A TCP proxy between two loopback ports, whose connections can be spoilt. */
export async function startProxy(targetPort) {
  const links = new Set();
  let mode = 'open';

  function relay(link, from, to, isAnswer) {
    from.on('data', (bytes) => {
      if (link.dead || (isAnswer && mode === 'deaf')) return;
      if (mode === 'stalled') link.held.push(() => to.write(bytes));
      else to.write(bytes);
    });
    const pass = () => {
      if (link.dead) return;
      if (mode === 'stalled') link.held.push(() => to.end());
      else to.end();
    };
    from.on('end', pass).on('error', pass);
    from.on('close', () => to.destroyed && links.delete(link));
  }

  const server = createServer({ allowHalfOpen: true, noDelay: true }, (near) => {
    if (mode === 'cut') return near.resetAndDestroy();
    const far = connect({ port: targetPort, host: '127.0.0.1', allowHalfOpen: true, noDelay: true });
    const link = { near, far, dead: false, held: [] };
    links.add(link);
    relay(link, near, far, false);
    relay(link, far, near, true);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  function cut() {
    mode = 'cut';
    for (const { near, far } of links) for (const socket of [near, far]) socket.destroy();
    links.clear();
  }

  return {
    port: server.address().port,
    /** Closes every connection, and refuses new ones. */
    cut,
    /** Holds back every byte, on new connections too, until `mend`. */
    stall() {
      mode = 'stalled';
    },
    /** Requests arrive, and their answers are lost. */
    deafen() {
      mode = 'deaf';
    },
    /** As a firewall that forgets: the open connections go silent for ever, and new ones work. */
    forget() {
      for (const link of links) link.dead = true;
    },
    mend() {
      mode = 'open';
      for (const { held } of links) for (const send of held.splice(0)) send();
    },
    stop() {
      cut();
      server.close();
    },
  };
}
