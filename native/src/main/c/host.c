/* What the native assembler needs of the system. It is compiled as one unit with the C that TeaVM generates. */
#define _GNU_SOURCE
#define _FILE_OFFSET_BITS 64
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/utsname.h>
#include <unistd.h>

static char **as_arguments;
static char **stack_bottom;
static int saved_errno;

static int failure(void) {
    saved_errno = errno;
    return -1;
}

static int tenon_argument_count(void) {
    int count = 0;
    while (as_arguments[count]) count++;
    return count;
}

static void *tenon_argument(int index) { return as_arguments[index]; }

static void *tenon_last_error(void) { return strerror(saved_errno); }

static void *tenon_environment(const char *name) {
    char *value = getenv(name);
    return value ? value : "";
}

static void *tenon_machine(void) {
    static struct utsname system;
    uname(&system);
    return system.machine;
}

/* This prefers $PWD where that names the same folder, as GNU as does. */
static void *tenon_working_directory(void) {
    char *folder = get_current_dir_name();
    return folder ? folder : ".";
}

static int tenon_open(const char *name) {
    int file = open(name, O_RDONLY);
    return file < 0 ? failure() : file;
}

static void tenon_close(int file) { close(file); }

static int64_t tenon_size(int file) {
    struct stat status;
    return fstat(file, &status) == 0 && S_ISREG(status.st_mode) ? status.st_size : 0;
}

/* Reads until the buffer is full or the file ends. */
static int tenon_read(int file, char *buffer, int count) {
    int done = 0;
    while (done < count) {
        ssize_t got = read(file, buffer + done, count - done);
        if (got == 0) break;
        if (got < 0 && errno != EINTR) return failure();
        if (got > 0) done += got;
    }
    return done;
}

static int tenon_write(int file, const char *bytes, int count) {
    int done = 0;
    while (done < count) {
        ssize_t put = write(file, bytes + done, count - done);
        if (put < 0 && errno != EINTR) return failure();
        if (put > 0) done += put;
    }
    return 0;
}

#include "output.h"

static int tenon_same_file(const char *first, const char *second) {
    struct stat a, b;
    return stat(second, &b) == 0 && S_ISREG(b.st_mode) && stat(first, &a) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

static void tenon_exit(int status) { exit(status); }

__attribute__((noreturn, cold)) static void give_up(const char *message) {
    remove_unfinished_output();
    tenon_write(STDERR_FILENO, message, strlen(message));
    _exit(1);
}

static void report_fault(int number) {
    give_up(number == SIGBUS ? "tenon: Error: an input file became shorter while it was being read\n"
                             : "tenon: Error: internal error, please report it: a null reference\n");
}

#include "image.h"
#include "constants.h"
#include "frames.h"
#include "early.h"
#include "move.h"
#include "words.h"
#include "search.h"
/* The generated code, in which arena.c and start.c each stand in for a file that they wrap. */
#include "wrapped.c"

#include "names.h"

int main(int argc, char **argv) {
    char **arguments = as_tenon(argc, argv);
    if (!is_native(arguments)) run_launcher(arguments);
    keep_in_large_pages();
    as_arguments = arguments + 2;
    stack_bottom = argv;
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGBUS, report_fault);
    signal(SIGSEGV, report_fault);
    return has_image() ? resume() : teavm_main(1, argv);
}
