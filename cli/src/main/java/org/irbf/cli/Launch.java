package org.irbf.cli;

/** The entry point of the launcher: {@link Main}, with a head start. */
public final class Launch {
  private Launch() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    HeadStart.begin(arguments);
    Main.main(arguments);
  }
}
