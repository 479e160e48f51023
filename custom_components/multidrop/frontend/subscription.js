/** A subscription to a feed of changes, taken up again whenever it has been lost. */

const RETRY_AFTER = 2000;

/** @typedef {[order: (number | string)[], row: object]} Placed */

/** @param {Placed} a @param {Placed} b */
function inOrder([a], [b]) {
  for (const [index, own] of a.entries()) {
    const other = b[index] ?? own;
    if (own !== other) return own < other ? -1 : 1;
  }
  return 0;
}

/** Return what adds up a feed's events. What has not changed stays the same object. */
function gatherer() {
  /** @type {Record<string, unknown>} */
  let whole = {};
  /** @type {Record<string, Map<string, Placed>>} */
  const lists = {};
  return (/** @type {{rows?: Record<string, Record<string, Placed>>}} */ event) => {
    const { rows = {}, ...parts } = event;
    whole = { ...whole, ...parts };
    for (const [name, changes] of Object.entries(rows)) {
      lists[name] ??= new Map();
      for (const [key, placed] of Object.entries(changes)) {
        if (placed) lists[name].set(key, placed);
        else lists[name].delete(key);
      }
      whole[name] = [...lists[name].values()].sort(inOrder).map(([, row]) => row);
    }
    return whole;
  };
}

export class Subscription {
  #closed = false;
  #end = () => {};
  /** @type {number | undefined} */
  #timer;

  /**
   * @param {Connection} connection
   * @param {object} message
   * @param {(whole: any, first: boolean) => void} onEvent `first` after each new start
   * @param {(error: unknown) => void} onError
   */
  constructor(connection, message, onEvent, onError) {
    this.key = JSON.stringify(message);
    const open = () => {
      if (!connection.connected) return later();
      let live = true;
      let first = true;
      const gather = gatherer();
      const onLoss = () => {
        // On a new connection, the old number would end someone else's subscription.
        subscribed = undefined;
        again();
      };
      const again = () => {
        if (!live) return;
        this.#end();
        later();
      };
      /** @type {Promise<() => Promise<void>> | undefined} */
      let subscribed = connection.subscribeMessage(
        (/** @type {{ended?: boolean, rows?: {}}} */ event) => {
          if (event.ended) again();
          else if (live) onEvent(gather(event), first);
          first = false;
        },
        message,
        { resubscribe: false },
      );
      subscribed.catch((error) => {
        if (live) onError(error);
        again();
      });
      connection.addEventListener("disconnected", onLoss);
      this.#end = () => {
        if (!live) return;
        live = false;
        connection.removeEventListener("disconnected", onLoss);
        subscribed?.then((unsubscribe) => unsubscribe()).catch(() => {});
      };
    };
    const later = () => {
      if (!this.#closed) this.#timer = setTimeout(open, RETRY_AFTER);
    };
    open();
  }

  close() {
    this.#closed = true;
    clearTimeout(this.#timer);
    this.#end();
  }
}
