package org.irbf;

/** This machine cannot do the job: a back end is missing or faulty, or memory or disk is short. */
public final class MachineException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The message says what is missing and how to get it. */
  public MachineException(String message) {
    super(message);
  }

  /** The message says what is missing and how to get it. */
  public MachineException(String message, Throwable cause) {
    super(message, cause);
  }
}
