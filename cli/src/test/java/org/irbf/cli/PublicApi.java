package org.irbf.cli;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.irbf.Internal;

/** What library users are promised: public members outside internal packages, unless marked. */
final class PublicApi {
  static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.irbf");

  private PublicApi() {}

  static Stream<Class<?>> types() {
    return CLASSES.stream()
        .filter(type -> !type.getPackageName().matches(".*\\.(internal|verification|cli)(\\..*)?"))
        .<Class<?>>map(JavaClass::reflect)
        .filter(PublicApi::isPromised);
  }

  private static boolean isPromised(Class<?> type) {
    return type == null
        || (isPromised(type, type.getModifiers())
            && type != Internal.class
            && isPromised(type.getEnclosingClass()));
  }

  private static boolean isPromised(AnnotatedElement element, int modifiers) {
    return Modifier.isPublic(modifiers) && !element.isAnnotationPresent(Internal.class);
  }

  /** A line for each type's parent, and for each constructor, method and field. */
  static List<String> signatures() {
    return types()
        .flatMap(
            type ->
                Stream.of(
                        Stream.concat(
                                Stream.ofNullable(type.getGenericSuperclass()),
                                Arrays.stream(type.getGenericInterfaces()))
                            .map(parent -> type.getName() + " is " + parent.getTypeName()),
                        Arrays.stream(type.getDeclaredConstructors())
                            .filter(one -> isPromised(one, one.getModifiers()))
                            .map(Constructor::toGenericString),
                        Arrays.stream(type.getDeclaredMethods())
                            .filter(
                                one -> !one.isSynthetic() && isPromised(one, one.getModifiers()))
                            .filter(
                                one ->
                                    !List.of("toString", "hashCode", "equals")
                                        .contains(one.getName()))
                            .map(java.lang.reflect.Method::toGenericString),
                        Arrays.stream(type.getDeclaredFields())
                            .filter(one -> isPromised(one, one.getModifiers()))
                            .map(java.lang.reflect.Field::toGenericString))
                    .flatMap(lines -> lines))
        .filter(line -> !line.matches(".* is java.lang.(Object|Record|Enum.*)"))
        .map(
            line ->
                line.replaceAll(
                    "public |final |abstract |default |java\\.(lang|util)\\.|org\\.irbf\\.", ""))
        .sorted()
        .toList();
  }
}
