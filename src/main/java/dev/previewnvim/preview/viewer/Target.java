package dev.previewnvim.preview.viewer;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the page is to reveal: the phrase if it finds it, else the areas.
 *
 * @param areas from SyncTeX; if there are any, the phrase is sought only on their pages
 * @param focus the index of the area that must come into view
 */
record Target(List<Area> areas, int focus, @Nullable Phrase phrase) {}
