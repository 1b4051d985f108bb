package dev.previewnvim.preview.display.outside.viewers;

import java.util.List;

/** It reloads only when told to, and takes its editor only from its own settings. */
final class Qpdfview implements Viewer {
  @Override
  public List<String> programs() {
    return List.of("qpdfview");
  }

  @Override
  public List<List<String>> open(Launch launch) {
    return show(launch, "");
  }

  @Override
  public List<List<String>> forward(Launch launch, String source, int line) {
    return show(launch, "#src:" + source + ":" + line + ":1");
  }

  /** Opening it again reloads too, but takes the focus from the editor on each save. */
  @Override
  public List<List<String>> refresh(Launch launch) {
    List<String> quietly =
        List.of(
            "dbus-send",
            "--print-reply",
            "--dest=local.qpdfview." + instance(launch),
            "/MainWindow",
            "local.qpdfview.MainWindow.jumpToPageOrOpenInNewTab",
            "string:" + launch.pdf(),
            "int32:-1",
            "boolean:true");
    return launch.window().isPresent() ? List.of(quietly, open(launch).get(0)) : List.of();
  }

  private static List<List<String>> show(Launch launch, String fragment) {
    String target = launch.pdf() + fragment;
    return List.of(List.of(launch.program(), "--unique", "--instance", instance(launch), target));
  }

  /** One for each PDF, so that our process tells whether its window is still open. */
  private static String instance(Launch launch) {
    return "preview_" + Integer.toHexString(launch.pdf().toString().hashCode());
  }
}
