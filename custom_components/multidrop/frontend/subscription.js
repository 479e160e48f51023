/** A websocket subscription that is taken up again whenever it has been lost. */

const RETRY_AFTER = 2000;

export class Subscription {
  #closed = false;
  #end = () => {};
  /** @type {number | undefined} */
  #timer;

  /**
   * @param {Connection} connection
   * @param {object} message
   * @param {(event: any, first: boolean) => void} onEvent `first` after each new start
   * @param {(error: unknown) => void} onError
   */
  constructor(connection, message, onEvent, onError) {
    this.key = JSON.stringify(message);
    const open = () => {
      if (!connection.connected) return later();
      let live = true;
      let first = true;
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
        (/** @type {{ended?: boolean}} */ event) => {
          if (event.ended) again();
          else if (live) onEvent(event, first);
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
