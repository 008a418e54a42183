package org.irbf.internal.registry;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.irbf.internal.descriptor.model.ModelDescriptor;
import org.irbf.internal.text.TextFiles;

/**
 * The models that {@code models.txt} lists. A descriptor's class is loaded only when it is asked
 * for, so a run pays for no model but its own.
 */
public final class Models {
  private static final Map<String, String> CLASS_NAMES = readList();

  private Models() {}

  private static Map<String, String> readList() {
    Map<String, String> classNames = new LinkedHashMap<>();
    for (String line :
        TextFiles.bundled(Models.class, "models.txt").orElseThrow().split("\n", -1)) {
      if (!line.isBlank() && !line.startsWith("#")) {
        String[] sides = line.split("=", 2);
        classNames.put(sides[0].strip(), sides[1].strip());
      }
    }
    return classNames;
  }

  /** The values that {@code model} may have. */
  public static List<String> names() {
    return List.copyOf(CLASS_NAMES.keySet());
  }

  /** The descriptor of the model with this name. */
  public static ModelDescriptor named(String name) {
    String className = CLASS_NAMES.get(name);
    if (className == null) {
      throw new IllegalStateException("models.txt does not list the model " + name);
    }
    try {
      return Class.forName(className)
          .asSubclass(ModelDescriptor.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("the descriptor of " + name + " cannot be made", e);
    }
  }
}
