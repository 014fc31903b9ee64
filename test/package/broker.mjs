// A mosquitto of one's own, on a free loopback port. The benchmark uses it too.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

const HOST = '127.0.0.1';

async function freePort() {
  const server = createServer().listen(0, HOST);
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

function isListening(port) {
  const socket = connect(port, HOST);
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/** @param acl The lines of an access control list. Without one, all is allowed. */
export async function startBroker(acl) {
  const [port, folder] = [await freePort(), mkdtempSync(join(tmpdir(), 'broker-'))];
  const config = [
    `listener ${port} ${HOST}`,
    `user ${userInfo().username}`,
    'allow_anonymous true',
    'max_queued_messages 0',
    'persistence true',
    `persistence_location ${folder}/`,
    acl ? `acl_file ${folder}/acl` : '',
  ];
  writeFileSync(join(folder, 'config'), `${config.join('\n')}\n`);
  if (acl) writeFileSync(join(folder, 'acl'), `${acl.join('\n')}\n`, { mode: 0o600 });
  let child;

  const broker = {
    port,
    url: `mqtt://${HOST}:${port}`,
    async start() {
      // Debian installs it in a folder that only root has on the PATH.
      const env = { PATH: [process.env.PATH, '/usr/sbin'].join(delimiter) };
      child = spawn('mosquitto', ['-c', join(folder, 'config')], { env, stdio: 'ignore' });
      await once(child, 'spawn');
      while (!(await isListening(port))) {
        if (child.exitCode !== null) throw new Error(`mosquitto exited with ${child.exitCode}`);
        await setTimeout(10);
      }
    },
    /** It saves its data, unless it is to lose it. */
    async stop({ losesData = false } = {}) {
      if (child.kill(losesData ? 'SIGKILL' : 'SIGTERM')) await once(child, 'exit');
      if (losesData) rmSync(join(folder, 'mosquitto.db'), { force: true });
    },
    async remove() {
      await broker.stop({ losesData: true });
      rmSync(folder, { recursive: true, force: true });
    },
  };
  await broker.start();
  return broker;
}
