package dev.previewnvim.host;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dev.previewnvim.api.Neovim;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Installs the plugin's Lua runtime files from the jar, for a Neovim that does not have them. */
final class BundledFront {
  private static final String FOLDER = "front/";

  private BundledFront() {}

  static void install(Neovim neovim) throws IOException {
    Map<String, String> files = new TreeMap<>();
    Hasher version = Hashing.sha256().newHasher();
    try (ZipFile jar = new ZipFile(jar().toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().startsWith(FOLDER) && !entry.isDirectory()) {
          try (InputStream in = jar.getInputStream(entry)) {
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            files.put(entry.getName().substring(FOLDER.length()), text);
          }
        }
      }
    }
    files.forEach((name, text) -> version.putUnencodedChars(name).putUnencodedChars(text));
    String installer = Objects.requireNonNull(files.get("lua/preview/host/unpack.lua"));
    List<Object> args = List.of(files, version.hash().toString().substring(0, 16), jar());
    neovim.call(Object.class, "nvim_exec_lua", installer, args).join();
  }

  static Path jar() throws IOException {
    try {
      return Path.of(Host.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
  }
}
