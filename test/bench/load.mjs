import { connect } from "node:net";

export function percentile(values, share) {
  return values.toSorted((one, other) => one - other)[Math.min(values.length - 1, Math.floor(values.length * share))];
}

export const median = (values) => percentile(values, 0.5);

/** A keep-alive connection to loopback. It is a raw socket, because fetch would be slower than the Worker. */
async function open(port) {
  const socket = connect({ port, host: "127.0.0.1", noDelay: true });
  await new Promise((resolve, reject) => socket.once("connect", resolve).once("error", reject));
  let current;
  socket.on("data", (chunk) => {
    if (current.status === undefined) {
      const bodyStart = chunk.indexOf("\r\n\r\n") + 4;
      const head = chunk.latin1Slice(0, bodyStart);
      current.status = Number(head.slice(9, 12));
      current.left = bodyStart + Number(/content-length: (\d+)/i.exec(head)?.[1] ?? Number.POSITIVE_INFINITY);
    }
    current.left -= chunk.length;
    current.tail = (current.tail + chunk.latin1Slice(Math.max(0, chunk.length - 7))).slice(-7);
    if (current.left <= 0 || current.tail === "\r\n0\r\n\r\n") current.resolve(current.status);
  });
  socket.on("close", () => current?.resolve(0)).on("error", () => current?.resolve(0));
  return {
    send: ({ path, body, type }) =>
      new Promise((resolve) => {
        current = { resolve, tail: "" };
        const length = body ? `Content-Length: ${body.length}\r\n${type ? `Content-Type: ${type}\r\n` : ""}` : "";
        socket.write(`${body ? "POST" : "GET"} ${path} HTTP/1.1\r\nHost: localhost\r\n${length}\r\n`);
        if (body) socket.write(body);
      }),
    close: () => socket.destroy(),
  };
}

let serial = 0;

/** Sends `requestAt(n)` for an ever rising n, until the time or the count runs out. */
export async function load(port, requestAt, { seconds = 60, count = 5_000_000, connections = 16 }) {
  const latencies = [];
  let [sent, failures] = [0, 0];
  const sockets = await Promise.all(Array.from({ length: connections }, () => open(port)));
  const start = performance.now();
  await Promise.all(
    sockets.map(async (socket) => {
      while (sent++ < count && performance.now() - start < seconds * 1000) {
        const request = requestAt(serial++);
        const before = performance.now();
        const status = await socket.send(request);
        latencies.push(performance.now() - before);
        if (status !== 200) failures++;
        if (status === 0) break;
      }
      socket.close();
    }),
  );
  return { perSecond: (latencies.length * 1000) / (performance.now() - start), latencies, failures };
}

/** The median milliseconds of one request at a time. This includes loopback, so it is an upper bound on CPU time. */
export async function timeOne(port, request, count) {
  const { latencies, failures } = await load(port, () => request, { count, connections: 1 });
  if (failures > 0) throw new Error(`${request.path.slice(0, 80)} did not answer 200`);
  return median(latencies);
}

/** The same through fetch, as a partner's program would wait for it. That adds the client's own work to every Worker alike. */
export async function timeFetch(port, { path, body, type }, count) {
  const times = [];
  while (times.length < count) {
    const before = performance.now();
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method: "POST",
      body,
      headers: { "Accept-Encoding": "identity", ...(type && { "Content-Type": type }) },
    });
    await response.arrayBuffer();
    times.push(performance.now() - before);
    if (!response.ok) throw new Error(`${path} did not answer 200`);
  }
  return median(times);
}
