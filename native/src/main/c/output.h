/* Writes output files as dev.tenon.command.Host describes, and removes what is unfinished when the process is stopped. */
#pragma once

enum { NEW_FILE_MODE = 0666, EXCHANGE_NAMES = 2 };

static char *volatile guarded_output;
static char *volatile temporary_file;

/* /dev/stdout and its like are the system's own links, to files that a caller holds open. */
static int is_system_link(const char *name, const struct stat *own) {
    return S_ISLNK(own->st_mode) && (strncmp(name, "/dev/", 5) == 0 || strncmp(name, "/proc/", 6) == 0);
}

static void tenon_remove(const char *name) {
    struct stat own, target;
    if (lstat(name, &own) != 0 || is_system_link(name, &own)) return;
    if (stat(name, &target) != 0 || !S_ISREG(target.st_mode)) return;
    if (unlink(name) != 0) close(open(name, O_WRONLY | O_TRUNC));
}

static void remove_unfinished_output(void) {
    if (temporary_file) unlink(temporary_file);
    if (guarded_output) tenon_remove(guarded_output);
}

static void stop(int number) {
    remove_unfinished_output();
    signal(number, SIG_DFL);
    raise(number);
}

static void tenon_guard(const char *name) {
    guarded_output = strdup(name);
    static const int stoppers[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < sizeof stoppers / sizeof *stoppers; i++) {
        /* A signal that the caller has switched off, as nohup does, stays off. */
        if (signal(stoppers[i], stop) == SIG_IGN) signal(stoppers[i], SIG_IGN);
    }
}

static void tenon_release(void) { guarded_output = NULL; }

static int open_in_place(const char *name) { return open(name, O_WRONLY | O_CREAT | O_TRUNC, NEW_FILE_MODE); }

/* Renaming over a file makes ext4 start writing the new one to disk there and then. Swapping the two does not. */
static int put_in_place(const char *temporary, const char *name) {
    if (syscall(SYS_renameat2, AT_FDCWD, temporary, AT_FDCWD, name, EXCHANGE_NAMES) == 0) return unlink(temporary);
    return rename(temporary, name);
}

static int is_replaced(const char *name) {
    struct stat own, target;
    if (lstat(name, &own) != 0) return 1;
    return !is_system_link(name, &own) && stat(name, &target) == 0 && S_ISREG(target.st_mode) && target.st_size > 0;
}

static int open_temporary(const char *name) {
    static char temporary[PATH_MAX];
    const char *slash = strrchr(name, '/');
    int folder_length = slash ? (int)(slash + 1 - name) : 0;
    int file = -1;
    errno = EEXIST;
    for (unsigned attempt = 0; file < 0 && errno == EEXIST; attempt++) {
        snprintf(temporary, sizeof temporary, "%.*s.tenon-%d-%u", folder_length, name, (int)getpid(), attempt);
        temporary_file = temporary;
        file = open(temporary, O_WRONLY | O_CREAT | O_EXCL, NEW_FILE_MODE);
        if (file < 0) temporary_file = NULL;
    }
    return file;
}

static int output_file;
static int output_result;

static int tenon_begin_output(const char *name) {
    output_file = is_replaced(name) ? open_temporary(name) : -1;
    if (output_file < 0) output_file = open_in_place(name);
    return output_result = output_file < 0 ? failure() : 0;
}

static void tenon_add_output(const char *bytes, int count) {
    if (output_result == 0) output_result = tenon_write(output_file, bytes, count);
}

static int tenon_end_output(const char *name) {
    if (close(output_file) < 0 && output_result == 0) output_result = failure();
    if (temporary_file && output_result == 0 && put_in_place(temporary_file, name) != 0) output_result = failure();
    if (temporary_file && output_result != 0) unlink(temporary_file);
    temporary_file = NULL;
    return output_result;
}
