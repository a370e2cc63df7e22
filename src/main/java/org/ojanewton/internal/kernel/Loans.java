package org.ojanewton.internal.kernel;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The arrays that one piece of work has borrowed. Once repaid, they serve any later work in the JVM that asks for the
 * same length. A new array has to be cleared and paged in, which can take longer than all the arithmetic on it.
 *
 * <p>Every reference here is weak, so an array that nobody uses is garbage as usual, and a loan need not be repaid.
 * With assertions on, arrays are lent and repaid full of NaN, which exposes a read of either kind of stale entry.
 */
public final class Loans {
  private static final boolean SPOILING = Loans.class.desiredAssertionStatus();
  /** A shorter array is made sooner than it is found. */
  private static final int LEAST_LENGTH = 512;
  private static final int MOST_SHAPES = 1024;
  /** The repaid arrays, with the shapes in the order of their last use. */
  private static final Map<Shape, Deque<Reference<?>>> IDLE = new LinkedHashMap<>(2 * MOST_SHAPES, 1, true);

  private final List<Reference<?>> lent = new ArrayList<>();
  private final List<Loans> parts = new ArrayList<>();

  private record Shape(Class<?> type, int length) {}

  /** Lends a {@code double[]} or a {@code float[]} with unspecified entries. */
  public <T> T take(Class<T> type, int length) {
    Object array = length < LEAST_LENGTH ? null : idle(new Shape(type, length));
    if (array == null) {
      array = Array.newInstance(type.componentType(), length);
      spoil(array);
    }
    if (length >= LEAST_LENGTH || SPOILING) {
      synchronized (this) {
        lent.add(new WeakReference<>(array));
      }
    }
    return type.cast(array);
  }

  /** Makes other loans a part of these, to be repaid with them at the latest. */
  public synchronized void adopt(Loans part) {
    parts.add(part);
  }

  /** Lets an array, or a part, outlive these loans. Returns whether it was among them. */
  public synchronized boolean forgive(Object arrayOrPart) {
    return parts.remove(arrayOrPart) || lent.removeIf(loan -> arrayOrPart.equals(loan.get()));
  }

  /** Repays one array, which must not be used again. */
  public void repay(Object array) {
    if (forgive(array)) {
      donate(array);
    }
  }

  /** Gives up an array that is among no loans, and must not be used again. */
  public static void donate(Object array) {
    offer(new WeakReference<>(array));
  }

  /** Repays all arrays, none of which may be used again. */
  public synchronized void repay() {
    lent.forEach(Loans::offer);
    lent.clear();
    parts.forEach(Loans::repay);
    parts.clear();
  }

  private static @Nullable Object idle(Shape shape) {
    synchronized (IDLE) {
      Object array = null;
      for (Deque<Reference<?>> alike = IDLE.get(shape); array == null && alike != null && !alike.isEmpty(); ) {
        array = alike.pop().get();
      }
      return array;
    }
  }

  private static void offer(Reference<?> loan) {
    Object array = loan.get();
    if (array == null) {
      return;
    }
    spoil(array);
    if (Array.getLength(array) >= LEAST_LENGTH) {
      synchronized (IDLE) {
        IDLE.computeIfAbsent(new Shape(array.getClass(), Array.getLength(array)), shape -> new ArrayDeque<>())
            .push(loan);
        if (IDLE.size() > MOST_SHAPES) {
          IDLE.remove(IDLE.keySet().iterator().next());
        }
      }
    }
  }

  private static void spoil(Object array) {
    if (SPOILING && array instanceof double[] doubles) {
      Arrays.fill(doubles, Double.NaN);
    } else if (SPOILING && array instanceof float[] floats) {
      Arrays.fill(floats, Float.NaN);
    }
  }
}
