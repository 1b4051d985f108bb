package dev.previewnvim.preview.viewer;

import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.Place;
import dev.previewnvim.preview.display.Result;
import dev.previewnvim.preview.display.Stage;
import dev.previewnvim.preview.problem.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shows results outside our page. */
public final class ViewerDisplay implements Display {
  private final Stage stage;
  private @Nullable String target;

  public ViewerDisplay(Stage stage) {
    this.stage = stage;
  }

  @Override
  public void show(Result result) {
    if (result instanceof Result.Compiled compiled) {
      target = compiled.file().toString();
    } else if (result instanceof Result.Address address) {
      target = address.url();
    }
  }

  @Override
  public void status(boolean compiling, boolean failed, List<Problem> problems) {}

  @Override
  public void open(boolean askedByUser) {
    if (target != null) {
      stage.openWithSystem(target);
    }
  }

  @Override
  public void focus() {}

  @Override
  public void follow(Place cursor) {}

  @Override
  public void sync(Place cursor) {
    stage.warn("this viewer has no forward search");
  }

  @Override
  public void close() {}
}
