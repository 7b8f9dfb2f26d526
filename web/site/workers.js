// Both ends of the messages between the page and a worker.

let module;
let answer;

// Workers get the compiled program from the page, and so neither download nor compile it.
export function useModule(compiled) {
  module = compiled;
}

export function startWorker(told, done) {
  const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  worker.onmessage = ({ data }) => {
    if ("counted" in data) told(data.counted, data.count);
    else done(data.bytes ?? data.trouble);
  };
  worker.onerror = (event) => {
    event.preventDefault();
    done(event.message || "a web worker could not be started");
  };
  worker.postMessage(module);

  return {
    ask(bytes) {
      // They are a view of the program's whole memory.
      const copy = bytes.slice();
      worker.postMessage(copy, [copy.buffer]);
    },
    stop: () => worker.terminate(),
  };
}

export function serve(given) {
  answer = given;
}

export function reply(question) {
  const bytes = answer(question);
  postMessage({ bytes }, [bytes.buffer]);
}

export function tell(counted, count) {
  postMessage({ counted, count });
}
