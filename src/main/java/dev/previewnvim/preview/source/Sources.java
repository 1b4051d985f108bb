package dev.previewnvim.preview.source;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Maps;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The user's files as one build sees them: the unsaved text if the build was given any, and
 * otherwise the content on disk. Each file is read once and then cached, so every build needs a new
 * instance.
 */
public final class Sources {
  /** A file above this size is assumed to be data and not hand-edited text, and is not read. */
  private static final long MAX_BYTES = 64L << 20;

  private record Decoded(ByteBuffer content, Optional<Charset> charset, SourceText text) {}

  /**
   * The texts of the files that were read last, since each key in a book reads all its chapters.
   */
  private static final Cache<Path, Decoded> DECODED =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(3 << 20)
          .<Path, Decoded>weigher((file, known) -> known.content.capacity() + 1000)
          .build();

  private final Map<Path, String> unsaved;
  private final Map<Path, String> encodings;
  private final Map<Path, Optional<SourceText>> read = new ConcurrentHashMap<>();

  private final Set<Path> parts = ConcurrentHashMap.newKeySet();

  /**
   * Creates a view of the files in which {@code unsaved} overrides the disk.
   *
   * @param unsaved the texts of buffers, by {@linkplain FilePaths#real real path}
   */
  public Sources(Map<Path, String> unsaved) {
    this(unsaved, Map.of());
  }

  /**
   * Creates a view of the files that also knows the encodings of some.
   *
   * @param encodings the 'fileencoding' of buffers, by real path
   */
  public Sources(Map<Path, String> unsaved, Map<Path, String> encodings) {
    this.unsaved = Map.copyOf(unsaved);
    this.encodings = Map.copyOf(encodings);
  }

  public static Sources onDisk() {
    return new Sources(Map.of());
  }

  /**
   * Returns a new instance that has {@code texts} as additional unsaved texts, and reads the disk
   * afresh.
   */
  public Sources with(Map<Path, String> texts) {
    Map<Path, String> all = new HashMap<>(unsaved);
    all.putAll(texts);
    return new Sources(all, encodings);
  }

  /** Returns a new instance that lacks the unsaved text of one file, and reads the disk afresh. */
  public Sources without(Path real) {
    return new Sources(Maps.filterKeys(unsaved, file -> !file.equals(real)), encodings);
  }

  /** Returns a new instance that has no unsaved texts, and reads the disk afresh. */
  public Sources saved() {
    return new Sources(Map.of(), encodings);
  }

  /**
   * Returns the encoding in which Neovim has read the file, or empty if the file is not open or is
   * in UTF-8 or Latin-1.
   *
   * @throws Refusal if Java lacks the encoding
   */
  public Optional<Charset> charsetOf(Path file) {
    return Optional.ofNullable(encodings.isEmpty() ? null : encodings.get(FilePaths.real(file)))
        .map(encoding -> VimEncodings.charset(encoding, FilePaths.name(file)));
  }

  /** Decodes {@code bytes}, which were read from {@code file}, as the file's buffer shows them. */
  public SourceText decode(Path file, byte[] bytes) {
    return SourceText.of(
        new String(bytes, charsetOf(file).orElseGet(() -> SourceText.charsetOf(bytes))));
  }

  /**
   * Returns the unsaved texts, which must be used in place of their files. They are never written
   * to those files.
   */
  public Map<Path, String> unsaved() {
    return unsaved;
  }

  /**
   * Returns the file's text, or empty if the file is missing, unreadable, too large or not a
   * regular file.
   */
  public Optional<SourceText> read(Path file) {
    return read.computeIfAbsent(file, this::load);
  }

  /**
   * Like {@link #read}, but if the same file has already been read under another name, returns the
   * text from that read.
   */
  public Optional<SourceText> readByAnyName(Path file) {
    if (read.containsKey(file)) {
      return read(file);
    }
    Path real = FilePaths.real(file);
    return read(
        read.keySet().stream()
            .filter(name -> FilePaths.real(name).equals(real))
            .findFirst()
            .orElse(file));
  }

  private Optional<SourceText> load(Path file) {
    String text = unsaved.isEmpty() ? null : unsaved.get(FilePaths.real(file));
    if (text != null) {
      return Optional.of(SourceText.of(text));
    }
    try {
      return Files.isRegularFile(file) && Files.size(file) <= MAX_BYTES
          ? Optional.of(decodeOnce(file, Disk.readAll(file)))
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private SourceText decodeOnce(Path file, byte[] bytes) {
    Optional<Charset> charset = charsetOf(file);
    ByteBuffer content = ByteBuffer.wrap(bytes);
    Decoded known = DECODED.getIfPresent(file);
    if (known == null || !known.charset.equals(charset) || !known.content.equals(content)) {
      known = new Decoded(content, charset, decode(file, bytes));
      DECODED.put(file, known);
    }
    return known.text;
  }

  /** Returns the file's text, or an empty text if the file cannot be read. */
  public SourceText text(Path file) {
    return read(file).orElseGet(() -> SourceText.of(""));
  }

  /**
   * Records that the file {@code real} is a part of the document, so that later builds are given
   * its unsaved text.
   */
  public void notePart(Path real) {
    parts.add(real);
  }

  public Set<Path> parts() {
    return parts;
  }
}
