package org.irbf.verification.machine;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.irbf.internal.device.DeviceProvider;
import org.irbf.internal.device.Finding;

/** The back ends that this machine might have. */
public final class Inventory {
  private Inventory() {}

  /** The name of each CPU back end, and of each device of the others, or of its missing first. */
  public static List<String> candidates() {
    List<String> names = new ArrayList<>(List.of("openblas", "java"));
    for (DeviceProvider provider : ServiceLoader.load(DeviceProvider.class)) {
      names.add(provider.name());
      int devices = provider.diagnose().devices();
      for (int ordinal = 1; ordinal < devices; ordinal++) {
        names.add(provider.name() + ":" + ordinal);
      }
    }
    return names;
  }

  /** The state of the drivers and libraries under a back end. */
  public static List<Finding> parts(String name) {
    for (DeviceProvider provider : ServiceLoader.load(DeviceProvider.class)) {
      if (name.equals(provider.name()) || name.startsWith(provider.name() + ":")) {
        return provider.diagnose().findings();
      }
    }
    return List.of();
  }
}
