/*
 * Turns a running TeX into a checkpoint: a process that waits, and forks a copy of itself each time
 * the host asks for one. The host preloads this library on Linux; TexProcess.java is its other end.
 *
 * TeX becomes a checkpoint when it looks for a file whose name starts with MARKER. It then reads
 * one-letter commands from the named pipe $PREVIEW_NVIM_SCRATCH/NAME.pipe:
 *
 *   f  fork a copy, which goes on typesetting      k  kill that copy      q  quit
 *
 * Each fork is answered by one line on standard output: "paused PID" if the copy has become a
 * checkpoint too, or else "ended CODE". All checkpoints quit when standard input is closed.
 *
 * The library is linked against nothing, and calls only functions that both glibc and musl have
 * long had, so that one build of it loads on any distribution.
 */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#define MARKER "preview-checkpoint-"

enum { MAX_DESCRIPTOR = 1024, MAX_FILES = 128, COPY_FAILED = 71 };

/* The files that TeX had open when it paused. */
static struct file {
  int descriptor, flags;
  off_t offset;
  bool in_scratch;
  char path[PATH_MAX];
} files[MAX_FILES];
static int file_count;

/* The standard input that the host gave to the first process. It hangs up when the host ends. */
static int host = -1;

/* In a copy, the pipe through which it tells its checkpoint that it has paused. */
static int to_parent = -1;

static void report(const char *event, int number) {
  dprintf(STDOUT_FILENO, "\npreview.nvim: TeX %s %d\n", event, number);
}

/*
 * Lists the open files. Returns false if a copy could not have one of them to itself, as with a
 * pipe, or with a file that is being written outside the scratch folder.
 */
static bool list_files(const char *scratch) {
  size_t scratch_length = strlen(scratch);
  file_count = 0;
  for (int descriptor = STDERR_FILENO + 1; descriptor < MAX_DESCRIPTOR; descriptor++) {
    int flags = fcntl(descriptor, F_GETFL);
    if (flags < 0 || descriptor == host || descriptor == to_parent) continue;
    if (file_count == MAX_FILES) return false;
    struct file *file = &files[file_count++];
    char link[32];
    snprintf(link, sizeof link, "/proc/self/fd/%d", descriptor);
    ssize_t length = readlink(link, file->path, PATH_MAX - 1);
    if (length < 0) return false;
    file->path[length] = '\0';
    file->descriptor = descriptor;
    file->flags = flags & (O_ACCMODE | O_APPEND);
    file->offset = lseek(descriptor, 0, SEEK_CUR);
    file->in_scratch =
        strncmp(file->path, scratch, scratch_length) == 0 && file->path[scratch_length] == '/';
    if (file->offset < 0 || (file->flags != O_RDONLY && !file->in_scratch)) return false;
  }
  return true;
}

/*
 * Gives a copy a descriptor of its own for the file, since a forked one shares its offset. A source
 * in the scratch folder is opened by name, because the host has replaced it with a longer text. A
 * file that is being written is copied to a new file of the same name. The original then has no
 * name any more, but the checkpoint's descriptor keeps it for the next copy.
 */
static bool reopen(const struct file *file) {
  char link[32];
  snprintf(link, sizeof link, "/proc/self/fd/%d", file->descriptor);
  int own = file->flags == O_RDONLY && file->in_scratch ? open(file->path, O_RDONLY) : -1;
  if (own < 0) own = open(link, O_RDONLY);
  if (own >= 0 && file->flags != O_RDONLY) {
    int original = own;
    unlink(file->path);
    own = open(file->path, O_RDWR | O_CREAT | O_EXCL, 0666);
    ssize_t sent;
    while ((sent = sendfile(own, original, NULL, 1 << 30)) > 0) continue;
    if (sent < 0 || close(original) < 0 || fcntl(own, F_SETFL, file->flags) < 0) return false;
  }
  return lseek(own, file->offset, SEEK_SET) >= 0 && dup2(own, file->descriptor) >= 0 &&
         close(own) == 0;
}

/* Prepares a new copy, and gives it the line of input that TeX's pause goes on to read. */
static void start_copy(pid_t checkpoint) {
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  int input[2];
  bool ready = getppid() == checkpoint && pipe(input) == 0 && write(input[1], "\n", 1) == 1 &&
               dup2(input[0], STDIN_FILENO) >= 0 && close(input[0]) == 0 && close(input[1]) == 0;
  for (int i = 0; ready && i < file_count; i++) ready = reopen(&files[i]);
  if (!ready) {
    perror("preview.nvim could not copy TeX's files");
    _exit(COPY_FAILED);
  }
}

/* Waits until the copy has paused or ended, kills it if the host asks for that, and reports. */
static void supervise(pid_t copy, int from_copy, int commands) {
  struct pollfd watched[] = {{from_copy, POLLIN, 0}, {commands, POLLIN, 0}, {host, 0, 0}};
  while (poll(watched, 3, -1) < 0) continue;
  char paused;
  if (watched[0].revents && read(from_copy, &paused, 1) == 1) {
    report("paused", copy);
    return;
  }
  if (!watched[0].revents) kill(-copy, SIGKILL);
  int status = 0;
  waitpid(copy, &status, 0);
  report("ended", WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status));
}

/* Carries out the host's commands. This function returns only in a copy. */
static void serve(int commands) {
  for (pid_t checkpoint = getpid();;) {
    /* Later checkpoints are children of this one, and must leave no zombies when they quit. */
    signal(SIGCHLD, SIG_IGN);
    while (waitpid(-1, NULL, WNOHANG) > 0) continue;
    struct pollfd watched[] = {{commands, POLLIN, 0}, {host, 0, 0}};
    while (poll(watched, 2, -1) < 0) continue;
    char command;
    if (watched[1].revents || read(commands, &command, 1) != 1 || command == 'q') _exit(0);
    if (command != 'f') continue;

    signal(SIGCHLD, SIG_DFL);
    int link[2];
    pid_t copy = pipe2(link, O_CLOEXEC) == 0 ? fork() : -1;
    if (copy < 0) _exit(COPY_FAILED);
    close(link[copy == 0 ? 0 : 1]);
    if (copy == 0) {
      close(commands);
      to_parent = link[1];
      start_copy(checkpoint);
      return;
    }
    setpgid(copy, copy);
    supervise(copy, link[0], commands);
    close(link[0]);
  }
}

/*
 * Makes this process a checkpoint. If that is impossible, the first process just goes on, and so
 * serves the host once. A copy ends instead.
 */
static void become_checkpoint(const char *scratch, const char *name) {
  char path[PATH_MAX];
  snprintf(path, sizeof path, "%s/%s.pipe", scratch, name);
  if (host < 0) host = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  bool possible = fflush(NULL) == 0 && list_files(scratch) && mkfifo(path, 0600) == 0;
  int commands = possible ? open(path, O_RDWR) : -1;
  if (commands < 0) {
    if (to_parent >= 0) _exit(COPY_FAILED);
    return;
  }
  if (to_parent < 0) {
    /* The first process adopts the checkpoints whose own parent has quit. */
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    report("paused", getpid());
  } else {
    prctl(PR_SET_PDEATHSIG, 0);
    if (write(to_parent, "p", 1) != 1) _exit(COPY_FAILED);
    close(to_parent);
  }
  serve(commands);
}

/*
 * Lists a path that TeX did not find. If such a file appears, the checkpoint is out of date. The
 * trees of installed packages are left out, since TeX may try thousands of their folders for a name.
 */
static void note_not_found(const char *scratch, const char *path) {
  if (*path == '/' && strstr(path, "/texmf") && strncmp(path, scratch, strlen(scratch))) return;
  char name[PATH_MAX];
  snprintf(name, sizeof name, "%s/preview-not-found", scratch);
  int list = open(name, O_WRONLY | O_CREAT | O_APPEND, 0600);
  if (list >= 0) {
    dprintf(list, "%s\n", path);
    close(list);
  }
}

/* Replaces the C library's access(), which every TeX engine calls when it looks for a file. */
int access(const char *path, int mode) {
  /* TeX tries several paths for one name, and only the first of them makes a checkpoint. */
  static char last[NAME_MAX + 1];
  const char *name = strstr(path, MARKER);
  const char *scratch = getenv("PREVIEW_NVIM_SCRATCH");
  if (scratch && name && !strchr(name, '/') && (!*last || strncmp(name, last, strlen(last)))) {
    snprintf(last, sizeof last, "%s", name);
    become_checkpoint(scratch, last);
  }
  int result = (int)syscall(SYS_faccessat, AT_FDCWD, path, mode);
  if (result < 0 && errno == ENOENT && scratch && !name) {
    note_not_found(scratch, path);
    errno = ENOENT;
  }
  return result;
}
