package org.irbf.internal.thread;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class CancellationTest {
  private static final class Table {
    static final int SIZE = size();

    private static int size() {
      Cancellation.check();
      return 3;
    }
  }

  @AfterEach
  void clearFlag() {
    Thread.interrupted();
  }

  @Test
  void aClassIsInitialisedEvenOnAnInterruptedThread() {
    Thread.currentThread().interrupt();
    assertThat(Table.SIZE).isEqualTo(3);
    assertThatThrownBy(Cancellation::check).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void anInterruptStopsEveryWorkerAndLeavesThemUsable() {
    Thread caller = Thread.currentThread();
    Phaser started = new Phaser(2);
    AtomicInteger ended = new AtomicInteger();
    Workers.Range endless =
        (first, end) -> {
          started.arriveAndAwaitAdvance();
          try {
            while (Thread.currentThread() != caller) {
              caller.interrupt();
              Cancellation.check();
            }
          } finally {
            ended.incrementAndGet();
          }
        };
    try (Workers workers = new Workers(2)) {
      assertThatThrownBy(() -> workers.share(2, 1e9, 1, endless))
          .isInstanceOf(CancellationException.class);
      assertThat(Thread.interrupted()).isTrue();
      assertThat(ended).hasValue(2);
      workers.share(
          8,
          1e9,
          4,
          (first, end) -> {
            Cancellation.check();
            ended.addAndGet(end - first);
          });
      assertThat(ended).hasValue(10);
    }
  }
}
