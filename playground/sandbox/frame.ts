// Runs in the sandboxed frame. It only starts and stops workers, which share its opaque origin and its policy.
import type { Order } from "./messages.js";

addEventListener(
  "message",
  ({ data: script, ports: [auditor] }: MessageEvent<string>) => {
    const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
    const workers: Map<string, Worker> = new Map();
    auditor.onmessage = ({ data: { action, name }, ports }: MessageEvent<Order>) => {
      if (action === "start")
        workers
          .set(name, new Worker(url))
          .get(name)
          ?.postMessage(null, [...ports]);
      else workers.get(name)?.terminate();
    };
  },
  { once: true },
);
