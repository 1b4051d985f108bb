package dev.previewnvim.preview.display.window;

import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.window.pages.Destination;
import dev.previewnvim.preview.display.window.pages.PageSize;
import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.editor.view.Appearance;
import dev.previewnvim.preview.editor.view.ViewBuffer;
import dev.previewnvim.preview.editor.view.ViewInput;
import dev.previewnvim.preview.editor.view.Views;
import dev.previewnvim.preview.result.Area;
import java.util.concurrent.Executor;

/**
 * A floating window that shows the target of a link over a view. It shares the view's pages and
 * thread, and has the same keys.
 */
final class LinkFloat implements Pane.Owner {
  private final Pane parent;
  private final Pane.Owner parentOwner;
  private final Destination target;
  private final ViewBuffer buffer;
  private final Pane pane;
  private boolean isOpen = true;

  LinkFloat(
      DisplayContext context,
      Executor thread,
      Views views,
      Pane parent,
      Pane.Owner parentOwner,
      Destination target) {
    this.parent = parent;
    this.parentOwner = parentOwner;
    this.target = target;
    buffer = views.create(input -> thread.execute(() -> receive(input)));
    pane = new Pane(context, thread, buffer, this);
    pane.show(parent.presenter.snapshot());
  }

  ViewBuffer buffer() {
    return buffer;
  }

  void show(Snapshot snapshot) {
    if (isOpen) {
      pane.show(snapshot);
    }
  }

  private void receive(ViewInput input) {
    if (!isOpen) {
      return;
    }
    switch (input.kind()) {
      case ACCEPT -> {
        accept();
        close();
      }
      case CLOSED -> close();
      default -> pane.receive(input);
    }
  }

  /** Shows the target in the view itself, or the float's place if the user has left the target. */
  private void accept() {
    Mode mode = pane.presenter.mode();
    if (!pane.presenter.isReady() || mode.shows(target.point())) {
      parent.navigation.follow(target);
    } else {
      parent.navigation.jumpTo(mode.place());
    }
  }

  @Override
  public void opened() {
    PictureMode pictures = pane.presenter.pictures;
    PageSize page = pane.presenter.snapshot().size(target.page());
    int turns = parent.presenter.pictures.sizing().turns();
    pictures.copyLook(parent.presenter.pictures);
    pictures.setSizing(Sizing.atStart(Appearance.Fit.TEXT, page).turnedBy(turns));
    pane.navigation.show(target);
  }

  @Override
  public void painted() {}

  @Override
  public void jumpToSource(Area point) {
    parentOwner.jumpToSource(point);
  }

  /** A link's target is shown in this float itself, since floats are not stacked. */
  @Override
  public void peek(Destination other, int row) {
    pane.navigation.follow(other);
  }

  void close() {
    if (isOpen) {
      isOpen = false;
      pane.close();
      buffer.close();
    }
  }
}
