package dev.previewnvim.support;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A copy of the plugin in a repository, with a server for its releases, and a machine for its user
 * that has only the programs which a test names.
 */
public final class Forge implements AutoCloseable {
  public static final List<String> FOR_ARCHIVES =
      List.of("README.md", "LICENSE", "doc", "licenses", "scripts");

  private static final String PATH = "team/preview.nvim";
  private static String jarSum;

  public final Path repository;
  public final ReleaseServer server;

  /** All that is on the user's PATH. */
  public final Path bin;

  private final Path folder;

  /** The repository has the front, and these other files of the project. */
  public Forge(Path folder, List<String> more) throws IOException {
    this.folder = folder;
    repository = Files.createDirectories(folder.resolve("repository"));
    bin = Files.createDirectories(folder.resolve("bin"));
    server = new ReleaseServer(served(""));
    List<String> copy = new ArrayList<>(List.of("cp", "-r", "--parents", "-t", "" + repository));
    copy.addAll(List.of("pom.xml", ".gitignore", "lua", "plugin", "ftdetect", "rplugin"));
    copy.addAll(more);
    TestTools.run(TestTools.PROJECT, copy.toArray(String[]::new));
    git("init", "-q", "-b", "main");
    commit();
  }

  public String url() {
    return server.url() + "/" + PATH;
  }

  public Path served(String path) {
    return folder.resolve("served").resolve(path);
  }

  public Path release(String name) {
    return served(PATH + "/releases/download/" + name);
  }

  public String git(String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid"));
    command.addAll(List.of(arguments));
    return TestTools.run(repository, command.toArray(String[]::new)).strip();
  }

  public void commit() {
    git("add", "-A");
    git("commit", "-qm", "change");
  }

  /** The name of the present commit's release. */
  public String ownRelease() {
    return "commit-" + git("rev-parse", "HEAD");
  }

  /** Publishes the jar alone as a release of the present commit. */
  public void publishJar(String name) throws IOException {
    Path release = Files.createDirectories(release(name));
    Files.createSymbolicLink(release.resolve("preview-nvim.jar"), Editor.JAR);
    Files.writeString(
        release.resolve("release.json"),
        """
        {"commit": "%s", "files": {"preview-nvim.jar": {"size": %d, "sha256": "%s"}}}
        """
            .formatted(git("rev-parse", "HEAD"), Files.size(Editor.JAR), jarSum()));
  }

  /** It is kept, since the tests' JVM is slow at hashing. */
  private static synchronized String jarSum() throws IOException {
    if (jarSum == null) {
      jarSum = Hashing.sha256().hashBytes(Files.readAllBytes(Editor.JAR)).toString();
    }
    return jarSum;
  }

  /** Publishes what the release script makes with this machine's Java, and gives its folder. */
  public Path publishAll() throws IOException {
    return publishBy("scripts/release");
  }

  /** Does the same for the system of another JDK 17. */
  public Path publishAll(Path jdk) throws IOException {
    return publishBy(
        "env",
        "JAVA_HOME=" + TestTools.PROJECT.resolve(".tools/java-17/lib/jvm"),
        "scripts/release",
        jdk.toString());
  }

  private Path publishBy(String... command) throws IOException {
    Path target = Files.createDirectories(repository.resolve("target"));
    addMissingLibraries(Files.copy(Editor.JAR, target.resolve("preview-nvim.jar")));
    TestTools.run(repository, command);
    Path release = release(ownRelease());
    Files.createDirectories(release.getParent());
    return Files.move(target.resolve("release"), release);
  }

  /** Adds an empty file for the other processor's library, so that no cross compiler is needed. */
  private static void addMissingLibraries(Path jar) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(jar)) {
      for (String arch : List.of("amd64", "aarch64")) {
        if (!arch.equals(System.getProperty("os.arch"))) {
          Path natives = Files.createDirectories(zip.getPath("native", "linux-" + arch));
          Files.write(natives.resolve("libpreview-checkpoint.so"), new byte[0]);
        }
      }
    }
  }

  /** A user's checkout, whose origin is the server. */
  public Path checkOut(String name) {
    Path checkout = folder.resolve(name);
    git("clone", "-q", ".", checkout.toString());
    git("-C", checkout.toString(), "remote", "set-url", "origin", url() + ".git");
    return checkout;
  }

  public void pull(Path checkout) {
    git("-C", checkout.toString(), "pull", "-q", repository.toString(), "main");
  }

  public void install(String... programs) throws IOException {
    for (String program : programs) {
      Files.createSymbolicLink(bin.resolve(program), TestTools.program(program));
    }
  }

  /** Git and curl, and the base programs that the installer and git's own scripts run. */
  public void installBaseSystem() throws IOException {
    install("git", "curl", "tar", "gzip", "sha256sum", "sed", "basename", "uname");
  }

  /** Neovim on the user's machine. Its git reaches the repository by the server's address. */
  public EditorSetup editor(Path plugin) {
    return Editor.in(folder)
        .plugin(plugin)
        .env("PATH", bin.toString())
        .env("JAVA_HOME", null)
        .env("XDG_CACHE_HOME", folder.resolve("cache").toString())
        .env("GIT_CONFIG_COUNT", "1")
        .env("GIT_CONFIG_KEY_0", "url.file://" + repository + ".insteadOf")
        .env("GIT_CONFIG_VALUE_0", url());
  }

  @Override
  public void close() {
    server.close();
  }
}
