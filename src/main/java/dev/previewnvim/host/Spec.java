package dev.previewnvim.host;

import dev.previewnvim.api.Autocmd;
import dev.previewnvim.api.Command;
import dev.previewnvim.api.Function;
import dev.previewnvim.api.Request;
import java.lang.annotation.Annotation;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The handler that one annotation declares, in the form of a spec in Neovim's remote plugin
 * protocol.
 */
record Spec(String type, String name, boolean sync, Map<String, String> opts) {
  private static final String REQUEST = "request";

  static Optional<Spec> of(Annotation annotation) {
    Map<String, String> opts = new LinkedHashMap<>();
    if (annotation instanceof Command command) {
      put(opts, "nargs", command.nargs());
      put(opts, "complete", command.complete());
      put(opts, "eval", command.eval());
      put(opts, "range", command.range());
      // An option with no value is written as an empty string.
      opts.replace("range", ".", "");
      if (command.bang()) {
        opts.put("bang", "");
      }
      if (command.bar()) {
        opts.put("bar", "");
      }
      return Optional.of(new Spec("command", command.name(), command.sync(), opts));
    }
    if (annotation instanceof Autocmd autocmd) {
      put(opts, "pattern", autocmd.pattern());
      put(opts, "eval", autocmd.eval());
      return Optional.of(new Spec("autocmd", autocmd.event(), autocmd.sync(), opts));
    }
    if (annotation instanceof Function function) {
      put(opts, "eval", function.eval());
      return Optional.of(new Spec("function", function.name(), function.sync(), opts));
    }
    return annotation instanceof Request request
        ? Optional.of(new Spec(REQUEST, request.name(), request.sync(), opts))
        : Optional.empty();
  }

  private static void put(Map<String, String> opts, String key, String value) {
    if (!value.isEmpty()) {
      opts.put(key, value);
    }
  }

  /** Whether the handler needs a command, autocommand or function to be defined in Neovim. */
  boolean isDefinition() {
    return !type.equals(REQUEST);
  }

  /**
   * Returns the name of the RPC method that calls this handler.
   *
   * @param plugin the plugin's name, or the path of its descriptor
   */
  String method(String plugin) {
    if (!isDefinition()) {
      return name;
    }
    String pattern = opts.get("pattern");
    return plugin + ":" + type + ":" + name + (pattern == null ? "" : ":" + pattern);
  }

  Map<String, Object> toMap() {
    return new LinkedHashMap<>(Map.of("type", type, "name", name, "sync", sync, "opts", opts));
  }
}
