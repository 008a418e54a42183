package org.irbf.internal.analysis.checkpoint;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The records of one grid. A study asks for its record and goes on from it; without one it does the
 * work. A run that keeps no checkpoint builds no record.
 */
public record GridRecords(CheckpointStore store, List<Integer> grid, StateLayout layout) {

  /** Whether the run keeps a checkpoint at all. */
  public boolean areKept() {
    return store != CheckpointStore.NONE;
  }

  /** The length of a state. */
  public int size() {
    return layout.size();
  }

  /**
   * What a reader makes of a record; nothing if there is none, or none that fits.
   *
   * @param reader must have changed nothing if it finds the record unusable
   */
  public <T> Optional<T> read(String name, Function<SavedState, T> reader) {
    RecordKey key = new RecordKey(name, grid, layout);
    Optional<SavedState> record = store.find(key);
    if (record.isEmpty()) {
      return Optional.empty();
    }
    try {
      layout.requireFit(record.get());
      return Optional.of(reader.apply(record.get()));
    } catch (SavedState.UnusableException e) {
      store.reject(key, String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  /** Saves finished work. */
  public void save(String name, Supplier<SavedState> record) {
    if (areKept()) {
      store.save(new RecordKey(name, grid, layout), layout.addTo(record.get()));
    }
  }

  /** Saves work that is under way, unless the last was saved only a moment ago. */
  public void saveIfDue(String name, Supplier<SavedState> record) {
    if (store.isDue()) {
      save(name, record);
    }
  }
}
