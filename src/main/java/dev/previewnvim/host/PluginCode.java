package dev.previewnvim.host;

import com.google.common.io.MoreFiles;
import dev.previewnvim.nvim.Binder;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A plugin's classes and their annotated methods. Reading them does not run any of the plugin's
 * code.
 */
record PluginCode(Path path, Descriptor descriptor, ClassLoader loader, List<Handler> handlers) {
  record Handler(Spec spec, Class<?> owner, Method method) {}

  static PluginCode read(Path path) throws IOException, ClassNotFoundException {
    Descriptor descriptor = Descriptor.read(path);
    ClassLoader loader = loader(path, descriptor);
    List<Handler> handlers = new ArrayList<>();
    for (String name : descriptor.handlers()) {
      Class<?> owner = Class.forName(name, false, loader);
      Method[] methods = owner.getDeclaredMethods();
      Arrays.sort(methods, Comparator.comparing(Method::getName));
      for (Method method : methods) {
        for (Annotation annotation : method.getAnnotations()) {
          Spec.of(annotation).ifPresent(spec -> handlers.add(new Handler(spec, owner, method)));
        }
      }
    }
    return new PluginCode(path, descriptor, loader, handlers);
  }

  private static ClassLoader loader(Path path, Descriptor descriptor) throws IOException {
    ClassLoader host = PluginCode.class.getClassLoader();
    if (descriptor.classpath() == null) {
      return host;
    }
    List<URL> urls = new ArrayList<>();
    for (String entry : descriptor.classpath()) {
      Path file = path.resolveSibling(entry).normalize();
      if (!Files.exists(file)) {
        throw new IOException(file + " does not exist: build the plugin first");
      }
      urls.add(file.toUri().toURL());
    }
    return new URLClassLoader(urls.toArray(URL[]::new), host);
  }

  static String nameOf(Path descriptor) {
    return MoreFiles.getNameWithoutExtension(descriptor);
  }

  String name() {
    return nameOf(path);
  }

  /** Returns the specs that Neovim must define, without repeats. */
  List<Spec> definitions() {
    // The specs are compared as maps, since the JVM takes long to link a record's first hashCode.
    Map<Object, Spec> distinct = new LinkedHashMap<>();
    for (Handler handler : handlers) {
      if (handler.spec().isDefinition()) {
        distinct.putIfAbsent(handler.spec().toMap(), handler.spec());
      }
    }
    return List.copyOf(distinct.values());
  }

  /** Prepares the binding of the commands' arguments, since a command usually starts the host. */
  void prepareCommands() {
    try {
      for (Handler handler : handlers) {
        if (handler.spec().type().equals("command")) {
          Arrays.asList(handler.method().getGenericParameterTypes()).forEach(Binder::prepare);
        }
      }
    } catch (RuntimeException | LinkageError e) {
      // A parameter that cannot be bound is reported when its command runs.
    }
  }
}
