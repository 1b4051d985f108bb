package dev.previewnvim.preview.system.process;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real program on this system, started as the host starts it. */
class ArgumentsArriveTest {
  @Test
  void withTheirQuotesAndSpaces(@TempDir Path folder) throws IOException {
    System.setProperty("jdk.lang.Process.allowAmbiguousCommands", "false");
    Files.writeString(
        folder.resolve("Echo.java"),
        "class Echo { public static void main(String[] a) { for (var s : a) System.out.println(s); } }");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String editor = "\"C:\\my nvim.exe\" -l \"inverse.lua\" %l \"%f\"";

    String printed = TestTools.run(folder, java, "Echo.java", editor, "a \"b\" c", "d\\ e\\");
    assertThat(printed.lines().map(String::strip)).endsWith(editor, "a \"b\" c", "d\\ e\\");
  }
}
