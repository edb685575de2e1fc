// All that a worker runs. It is bundled into generated/worker.ts.
import { type Call, floatView, Machine, type Program } from "../machine.js";

/** A task. Its buffer holds the input, and goes back with the output. */
export interface Request {
  readonly call: Call;
  readonly buffer: ArrayBuffer;
  /** Sent only when they differ from those of the request before. */
  readonly program?: Program;
  readonly module?: WebAssembly.Module;
}

/** The first reply is "ready". One follows for each request, in order. */
export type Reply = "ready" | { readonly buffer: ArrayBuffer } | { readonly failure: string };

/** Returns the listener for requests. */
export function serve(post: (reply: Reply, transfer: ArrayBuffer[]) => void): (request: Request) => void {
  let machine: Machine;
  let program: Program;
  let queue = Promise.resolve();

  async function answer({ call, buffer, ...changes }: Request): Promise<void> {
    if (changes.module) machine = await Machine.create(changes.module);
    program = changes.program ?? program;
    const view = (length: number) => floatView(program.dtype, buffer, 0, length);
    const output = machine.run(program, call, (input) => input.set(view(call.inputLength)));
    view(call.outputLength).set(output);
    post({ buffer }, [buffer]);
  }

  post("ready", []);
  return (request) => {
    queue = queue.then(() => answer(request)).catch((error) => post({ failure: String(error) }, []));
  };
}
