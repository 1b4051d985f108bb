package dev.previewnvim.preview.system.process;

import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Names the set of processes within which a process id has its meaning. Unlike the namespace of a
 * {@link HostId}, the name is plain text that {@code system/owner.lua} computes too.
 */
public final class PidScope {
  private PidScope() {}

  /**
   * Returns a string that identifies this machine on Windows, and this boot and container on Linux.
   * Returns an empty string elsewhere.
   */
  public static String current() {
    if (Platform.CURRENT == Platform.WINDOWS) {
      return Platform.WINDOWS.variable(System.getenv(), "COMPUTERNAME");
    }
    String boot = Disk.raw(Path.of("/proc/sys/kernel/random/boot_id")).strip();
    try {
      return boot.isEmpty() ? "" : boot + Files.readSymbolicLink(Path.of("/proc/self/ns/pid"));
    } catch (IOException e) {
      return boot;
    }
  }
}
