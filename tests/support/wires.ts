// A stand-in for NATS in memory, for the tests that choose which messages are lost.
import { Post } from "../../server/cluster/post.ts";

/** `hub.loses` is asked for each delivery. `published` and `delivered` list subjects, without the cluster's prefix. */
export function openHub(maxBytes = 4096) {
  const subscriptions = new Set(), plain = (subject) => subject.replace(/^hewn\.\w+\./, "");
  const hub = { loses: () => false, published: [], delivered: [], logs: [], wire, post };

  function wire(name) {
    return {
      isUp: true,
      maxBytes,
      publish(subject, bytes) {
        if (bytes.length > maxBytes) throw new Error(`${bytes.length} bytes are too many`);
        hub.published.push(plain(subject));
        for (const entry of subscriptions) {
          if (entry.subject !== subject || entry.name === name || hub.loses(plain(subject), entry.name)) continue;
          hub.delivered.push(`${entry.name} ${plain(subject)}`);
          queueMicrotask(() => subscriptions.has(entry) && entry.listener(bytes.slice()));
        }
      },
      subscribe(subject, listener) {
        const entry = { name, subject, listener };
        subscriptions.add(entry);
        return () => subscriptions.delete(entry);
      },
    };
  }

  function post(name, secret = "secret") {
    return new Post(wire(name), secret, (_level, text) => hub.logs.push(text));
  }

  return hub;
}
