/** A promise that knows whether anyone has asked for its outcome. */
class WatchedPromise<T> extends Promise<T> {
  isAwaited = false;

  override then<Value = T, Recovery = never>(
    onValue?: ((value: T) => Value | PromiseLike<Value>) | null,
    onError?: ((error: unknown) => Recovery | PromiseLike<Recovery>) | null,
  ): Promise<Value | Recovery> {
    this.isAwaited = true;
    return super.then(onValue, onError);
  }
}

/** The same outcome. An error that nobody has asked for goes to `onUncaught`, and does not end the process. */
export function watched<T>(source: Promise<T>, onUncaught: (error: unknown) => unknown): Promise<T> {
  const promise = new WatchedPromise<T>((resolve, reject) => void source.then(resolve, reject));
  void Promise.prototype.then.call(promise, undefined, (error: unknown) =>
    promise.isAwaited ? undefined : onUncaught(error),
  );
  return promise;
}
