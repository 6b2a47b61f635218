// A chat service with three memory leaks, to try `flowdom heap` on. It opens no socket.
//
//   node examples/leaky-chat.js OUT [GUESTS] [BEFORE]
//
// It serves GUESTS guests (default 5,000) and writes a heap snapshot to OUT. With BEFORE, it also
// writes one half-way. The snapshot takes about 4 MB, and 2.4 MB more for each 1,000 guests.

import { EventEmitter } from "node:events";
import { writeHeapSnapshot } from "node:v8";

class Session {
  /** @param {number} number */
  constructor(number) {
    this.user = { name: `guest-${number}`, joined: number + 0.5 };
    this.drafts = [1, 2, 3].map((page) => ({ page, text: `draft ${page} of guest ${number}` }));
    this.token = Buffer.from(`token-${number}`);
  }
}

class Message {
  /**
   * @param {Message | undefined} previous
   * @param {string} text
   */
  constructor(previous, text) {
    this.previous = previous;
    this.text = text;
  }
}

class Chat {
  /** @type {Map<string, Session>} */
  sessions = new Map();
  settings = new EventEmitter().setMaxListeners(0);
  /** @type {Message | undefined} */
  lastMessage;
  /** @type {WeakMap<Session, { opened: number }>} */
  timings = new WeakMap();
  /** @type {string[]} */
  recentGuests = [];

  /** @param {number} number */
  serve(number) {
    const session = new Session(number);
    const theme = { colours: [number, number + 1, number + 2], font: `sans-${number}` };

    // Leak 1: sessions are never closed.
    this.sessions.set(session.user.name, session);
    // Leak 2: the listener is never removed, and it keeps the guest's theme.
    this.settings.on("change", function repaint() {
      return theme;
    });
    // Leak 3: each message keeps the one before it.
    this.lastMessage = new Message(this.lastMessage, `${session.user.name} has joined`);

    // These two are sound: one goes with its session, the other is bounded.
    this.timings.set(session, { opened: number });
    this.recentGuests[number % 50] = `seen ${number}`;
  }
}

const [out, guests = "5000", before] = process.argv.slice(2);
if (!out || !/^\d+$/.test(guests)) {
  console.error("usage: node leaky-chat.js OUT [GUESTS] [BEFORE]");
  process.exit(2);
}
const chat = new Chat();
Object.assign(globalThis, { chat });
for (let number = 0; number < Number(guests); number++) {
  if (before && number === Math.floor(Number(guests) / 2)) writeHeapSnapshot(before);
  chat.serve(number);
}
writeHeapSnapshot(out);
