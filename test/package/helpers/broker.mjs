// A mosquitto of one's own, on a free loopback port. The benchmark uses it too.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { freePort } from './network.mjs';

const HOST = '127.0.0.1';

function isListening(port) {
  const socket = connect(port, HOST);
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/** An access control list can only hide a topic's messages. This plugin denies the subscription. */
function allowOnly(topics, folder) {
  const libraries = ['/usr/lib', '/usr/local/lib'].filter(existsSync);
  const plugin = libraries
    .flatMap((library) => ['', ...readdirSync(library)].map((name) => join(library, name)))
    .map((library) => join(library, 'mosquitto_dynamic_security.so'))
    .find(existsSync);
  const acls = topics.map((topic) => ({ acltype: 'subscribeLiteral', topic, allow: true }));
  const rules = {
    defaultACLAccess: { publishClientSend: true, publishClientReceive: true, unsubscribe: true },
    roles: [{ rolename: 'all', acls }],
    groups: [{ groupname: 'all', roles: [{ rolename: 'all' }] }],
    anonymousGroup: 'all',
  };
  writeFileSync(join(folder, 'rules'), JSON.stringify(rules));
  return [
    `plugin ${process.env.MOSQUITTO_PLUGIN ?? plugin}`,
    `plugin_opt_config_file ${folder}/rules`,
  ];
}

/**
 * @param acl The lines of an access control list. Without one, all is allowed.
 * @param hasWebSockets Whether it also listens on `webUrl`.
 * @param subscribable The only topics that may be subscribed to.
 */
export async function startBroker(acl, { hasWebSockets = false, subscribable } = {}) {
  const [port, folder] = [await freePort(), mkdtempSync(join(tmpdir(), 'broker-'))];
  let webPort = port;
  while (hasWebSockets && webPort === port) webPort = await freePort();
  const config = [
    `listener ${port} ${HOST}`,
    ...(hasWebSockets ? [`listener ${webPort} ${HOST}`, 'protocol websockets'] : []),
    hasWebSockets ? 'socket_domain ipv4' : '',
    ...(subscribable ? allowOnly(subscribable, folder) : []),
    'set_tcp_nodelay true',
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
    webUrl: `ws://${HOST}:${webPort}`,
    async start() {
      // Debian installs it in a folder that only root has on the PATH.
      const env = { PATH: [process.env.PATH, '/usr/sbin'].join(delimiter) };
      child = spawn('mosquitto', ['-c', join(folder, 'config')], { env, stdio: 'ignore' });
      await once(child, 'spawn');
      while (!(await isListening(port)) || !(await isListening(webPort))) {
        if (child.exitCode !== null) throw new Error(`mosquitto exited with ${child.exitCode}`);
        await setTimeout(10);
      }
    },
    /** It saves its data. One that crashes is left with what it saved the time before. */
    async stop({ losesData = false, crashes = losesData } = {}) {
      if (child.kill(crashes ? 'SIGKILL' : 'SIGTERM')) await once(child, 'exit');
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
