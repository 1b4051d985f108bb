package dev.previewnvim.preview.display.outside;

import static dev.previewnvim.support.Patience.soon;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;

/** A program that records how it was called, and then behaves as some viewer does. */
record StandIn(Path program) {
  static final String STAYS = "exec /bin/sleep 120";
  static final String HANDS_OVER = "exit 0";

  /** The first launch stays, and the later ones hand over to it. */
  static final String SINGLE = "[ -e \"$0.up\" ] && exit 0; : > \"$0.up\"; " + STAYS;

  private static final String RECORD =
      """
      #!/bin/sh
      IFS='\t'
      printf '%s\\0' "$$\t$*" >> "$0.calls"
      """;

  /** One launch. */
  record Call(long pid, List<String> arguments) {
    boolean isRunning() {
      return ProcessHandle.of(pid).isPresent();
    }
  }

  static StandIn in(Path folder, String name, String behaviour) throws IOException {
    Path program = Files.createDirectories(folder).resolve(name);
    Files.writeString(program, RECORD + behaviour + "\n");
    Files.setPosixFilePermissions(program, PosixFilePermissions.fromString("rwx------"));
    Files.createFile(folder.resolve(name + ".calls"));
    return new StandIn(program);
  }

  /** The calls so far, once every launch that was started has recorded itself. */
  List<Call> calls() throws IOException {
    soon().until(() -> ProcessHandle.current().children().noneMatch(this::isScript));
    return recorded();
  }

  /** One that has ended, and is yet to be reaped, has no command line. */
  private boolean isScript(ProcessHandle process) {
    return process.info().commandLine().map(line -> line.contains(program.toString())).orElse(true);
  }

  /** Waits for the call of that number, counted from 1. */
  Call call(int number) {
    return soon().until(this::recorded, calls -> calls.size() >= number).get(number - 1);
  }

  private List<Call> recorded() throws IOException {
    return Splitter.on('\0')
        .omitEmptyStrings()
        .splitToStream(Files.readString(Path.of(program + ".calls")))
        .map(Splitter.on('\t')::splitToList)
        .map(words -> new Call(Long.parseLong(words.get(0)), words.subList(1, words.size())))
        .toList();
  }
}
