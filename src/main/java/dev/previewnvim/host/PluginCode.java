package dev.previewnvim.host;

import com.google.common.io.MoreFiles;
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
import java.util.List;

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

  List<Spec> definitions() {
    return handlers.stream().map(Handler::spec).filter(Spec::isDefinition).distinct().toList();
  }
}
