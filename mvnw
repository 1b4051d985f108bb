#!/bin/sh
# Runs Maven with a JDK alone. MavenWrapper.java downloads the pinned version on first use.
root=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)
# shellcheck disable=SC2086 # MAVEN_OPTS is a list of words.
exec "${JAVA_HOME:+$JAVA_HOME/bin/}java" ${MAVEN_OPTS:-} "-Dmaven.multiModuleProjectDirectory=$root" \
  "$root/src/main/java/dev/previewnvim/wrapper/MavenWrapper.java" "$@"
