package io.wellposed.internal;

import java.util.function.Consumer;

/**
 * The options of an immutable object, as plain fields. They are changed only on a copy, while a new
 * owner is made, which then holds them in a final field.
 */
public abstract class Settings<S extends Settings<S>> implements Cloneable {
  @SuppressWarnings("unchecked")
  public final S with(Consumer<S> change) {
    try {
      S copy = (S) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
