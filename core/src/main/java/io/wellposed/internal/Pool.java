package io.wellposed.internal;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;

/**
 * Scratch objects for a shared operator, so that concurrent products neither allocate nor collide.
 * Unlike a thread-local, the scratch dies with the operator. An object that is not given back,
 * because its user threw, is simply made again.
 */
public final class Pool<T> {
  private static final int SLOTS = Math.max(8, 2 * Runtime.getRuntime().availableProcessors());

  private final Supplier<T> factory;
  private final AtomicReferenceArray<T> idle = new AtomicReferenceArray<>(SLOTS);

  public Pool(Supplier<T> factory) {
    this.factory = factory;
  }

  public T take() {
    for (int i = 0; i < SLOTS; i++) {
      T item = idle.get(i);
      if (item != null && idle.compareAndSet(i, item, null)) {
        return item;
      }
    }
    return factory.get();
  }

  public void give(T item) {
    for (int i = 0; i < SLOTS; i++) {
      if (idle.get(i) == null) {
        // Two givers may race for a slot. One object is then lost, which is harmless.
        idle.setRelease(i, item);
        return;
      }
    }
  }
}
