package dev.previewnvim;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.hash.Hashing;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.previewnvim.preview.PreviewPlugin;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * An older host runs with a newer front if both have the same protocol. This notices a change in
 * the handlers and in the records that cross the channel, though not one in a plain map.
 */
class ProtocolVersionTest {
  @Test
  void aChangeInTheCallsIsWeighed() throws IOException {
    Stream<String> handlers =
        Stream.of(PreviewPlugin.class.getDeclaredMethods())
            .filter(method -> method.getAnnotations().length > 0)
            .map(method -> method.toGenericString());
    Stream<String> fields =
        new ClassFileImporter()
                .withImportOption(location -> !location.contains("/test-classes/"))
                .importPackages("dev.previewnvim.preview.editor")
                .stream()
                .map(JavaClass::reflect)
                .filter(type -> type.isRecord() || type.isEnum())
                .flatMap(type -> Stream.of(type.getDeclaredFields()))
                .filter(field -> field.isEnumConstant() || !Modifier.isStatic(field.getModifiers()))
                .map(field -> field.toGenericString());
    String shape = Stream.concat(handlers, fields).sorted().collect(Collectors.joining("\n"));
    String lua = Files.readString(TestTools.PROJECT.resolve("lua/preview/host/protocol.lua"));

    assertThat(
            lua.replaceAll("(?s).*return (\\d+)\\s*", "$1 ")
                + Hashing.crc32().hashString(shape, UTF_8))
        .as("raise the protocol unless an older host still works, and then note the new value here")
        .isEqualTo("8 39c34262");
  }
}
