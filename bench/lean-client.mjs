// An HTTP client that keeps no bodies. Node's own would take a twentieth of the cores that the server is measured on.
import { connect } from 'node:net';

const scratch = Buffer.alloc(2 ** 20);

/** One kept-alive connection. `post` sends JSON and resolves to the status, or to why there is none. */
export function leanClient(url) {
  const { hostname, port, host, pathname } = new URL(url);
  let socket;
  /** The one on its way: its head, and how many bytes are received and expected. */
  let answer;

  function read(length) {
    if (answer.expected === undefined) {
      const head = (answer.head += scratch.latin1Slice(0, Math.min(length, 2048)));
      const end = head.indexOf('\r\n\r\n');
      if (end >= 0) answer.expected = end + 4 + Number(/content-length: (\d+)/i.exec(head)[1]);
    }
    answer.received += length;
    if (answer.received !== answer.expected) return;
    if (/connection: close/i.test(answer.head)) close();
    answer.resolve(Number(answer.head.slice(9, 12)));
  }

  function open() {
    const own = connect({ host: hostname, port, noDelay: true, onread: { buffer: scratch, callback: read } });
    const lose = (cause) => {
      if (socket !== own) return;
      close();
      answer.resolve(`no answer (${cause})`);
    };
    return own.on('error', ({ code }) => lose(code)).on('close', () => lose('closed'));
  }

  function close() {
    socket?.destroy();
    socket = undefined;
  }

  const post = (body) =>
    new Promise((resolve) => {
      answer = { resolve, head: '', received: 0, expected: undefined };
      const head = `POST ${pathname} HTTP/1.1\r\nhost: ${host}\r\ncontent-type: application/json\r\ncontent-length: ${Buffer.byteLength(body)}\r\n\r\n`;
      (socket ??= open()).write(head + body);
    });
  return { post };
}
