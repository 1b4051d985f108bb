package dev.previewnvim.preview.viewer;

import java.util.List;

/** It reloads only when told to, and takes its editor only from its own settings. */
final class Qpdfview implements Viewer {
  @Override
  public List<String> programs() {
    return List.of("qpdfview");
  }

  @Override
  public List<List<String>> open(Request request) {
    return show(request, "");
  }

  @Override
  public List<List<String>> forward(Request request, String source, int line) {
    return show(request, "#src:" + source + ":" + line + ":1");
  }

  /** Opening it again reloads too, but takes the focus from the editor on each save. */
  @Override
  public List<List<String>> refresh(Request request) {
    List<String> quietly =
        List.of(
            "dbus-send",
            "--print-reply",
            "--dest=local.qpdfview." + instance(request),
            "/MainWindow",
            "local.qpdfview.MainWindow.jumpToPageOrOpenInNewTab",
            "string:" + request.pdf(),
            "int32:-1",
            "boolean:true");
    return request.window().isPresent() ? List.of(quietly, open(request).get(0)) : List.of();
  }

  private static List<List<String>> show(Request request, String fragment) {
    String target = request.pdf() + fragment;
    return List.of(List.of(request.program(), "--unique", "--instance", instance(request), target));
  }

  /** One for each PDF, so that our process tells whether its window is still open. */
  private static String instance(Request request) {
    return "preview_" + Integer.toHexString(request.pdf().toString().hashCode());
  }
}
