package org.irbf.internal.device.cpu;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.IntSupplier;
import org.irbf.internal.thread.Cancellation;

/**
 * Governs OpenBLAS's thread count, which is one setting for the whole process.
 *
 * <p>It rests at 1, and {@link Workers} share out products and batches of small factorisations,
 * which OpenBLAS's own threads would only slow. A large factorisation has the library to itself,
 * with its threads on. Threaded LAPACK overflows an ordinary Java stack and kills the process, so
 * it runs on a thread with a large one.
 */
final class OpenBlasThreads {
  private static final int SMALLEST_THREADED_ORDER = 768;
  private static final long STACK_BYTES = 64L << 20;
  private static final ReadWriteLock SETTING = new ReentrantReadWriteLock();

  private OpenBlasThreads() {}

  /** Holds the thread count at 1 until {@link #leave}. */
  static void enter() {
    take(SETTING.readLock());
  }

  /** Waits for another solve's call to end, unless this thread is interrupted. */
  private static void take(Lock lock) {
    Cancellation.check();
    try {
      lock.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      Cancellation.check();
      lock.lock();
    }
  }

  static void leave() {
    SETTING.readLock().unlock();
  }

  /** Runs a LAPACK routine on a matrix of this order, with up to so many threads. */
  static int call(int order, int threads, IntSupplier routine) {
    if (threads == 1 || order < SMALLEST_THREADED_ORDER) {
      enter();
      try {
        return routine.getAsInt();
      } finally {
        leave();
      }
    }
    take(SETTING.writeLock());
    try {
      OpenBlasLoader.setThreads(threads);
      return Cancellation.shielded("irbf-lapack", STACK_BYTES, routine::getAsInt);
    } finally {
      OpenBlasLoader.setThreads(1);
      SETTING.writeLock().unlock();
    }
  }
}
