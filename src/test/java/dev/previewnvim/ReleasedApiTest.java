package dev.previewnvim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.api.Autocmd;
import dev.previewnvim.api.Command;
import dev.previewnvim.api.Function;
import dev.previewnvim.api.Neovim;
import dev.previewnvim.api.Range;
import dev.previewnvim.api.Request;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.annotation.Retention;
import java.lang.annotation.Target;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Plugins that were compiled against a release still compile and link. */
class ReleasedApiTest {
  private static final List<Class<?>> TYPES =
      List.of(
          Autocmd.class, Command.class, Function.class, Neovim.class, Range.class, Request.class);

  private static List<String> released() throws IOException {
    return Files.readAllLines(TestTools.PROJECT.resolve("src/test/resources/released/api.txt"));
  }

  private static String describe(Method method) {
    Object preset = method.getDefaultValue();
    return method.toGenericString() + (preset == null ? "" : " default '" + preset + "'");
  }

  private static Stream<String> signatures(Class<?> type) {
    return Stream.of(
            Stream.of(type.toGenericString()),
            Stream.of(type.getAnnotations()).map(mark -> type.getName() + " " + describe(mark)),
            Stream.of(type.getConstructors()).map(Constructor::toGenericString),
            Stream.of(type.getDeclaredMethods()).map(ReleasedApiTest::describe))
        .flatMap(lines -> lines);
  }

  /** The JDK prints an annotation's elements in any order. */
  private static String describe(Annotation mark) {
    return mark instanceof Retention || mark instanceof Target
        ? mark.toString()
        : "@" + mark.annotationType().getName();
  }

  @Test
  void everyReleasedSignatureIsStillThere() throws IOException {
    assertThat(TYPES.stream().flatMap(ReleasedApiTest::signatures)).containsAll(released());
  }

  @Test
  void theLibrariesThatThePluginGuideNamesAreStillThere() throws ClassNotFoundException {
    for (String name :
        List.of(
            "jakarta.inject.Inject",
            "com.google.inject.Module",
            "org.slf4j.LoggerFactory",
            "com.fasterxml.jackson.annotation.JsonProperty")) {
      assertThat(Class.forName(name)).isPublic();
    }
  }

  @Test
  void nothingNewMustBeImplementedOrGiven() throws IOException {
    assertThat(
            TYPES.stream()
                .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .filter(method -> method.getDefaultValue() == null)
                .map(ReleasedApiTest::describe))
        .isSubsetOf(released());
  }
}
