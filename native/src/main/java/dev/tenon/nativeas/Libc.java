package dev.tenon.nativeas;

import org.jspecify.annotations.Nullable;
import org.teavm.interop.Address;
import org.teavm.interop.Import;

/** The functions of {@code host.c}. Those that can fail give a negative number, and leave the reason for {@link #lastError}. */
final class Libc {
    private Libc() {}

    /** Must come before any use of the core: see {@code early.h}. */
    @Import(name = "tenon_initialize_early")
    static native void initializeEarly();

    @Import(name = "tenon_save_image")
    static native int saveImage(Address dataFile, Address heapFile);

    /** Of {@code as}, without its own name. */
    @Import(name = "tenon_argument_count")
    static native int argumentCount();

    @Import(name = "tenon_argument")
    static native Address argument(int index);

    @Import(name = "tenon_environment")
    static native Address environment(Address name);

    @Import(name = "tenon_working_directory")
    static native Address workingDirectory();

    @Import(name = "tenon_machine")
    static native Address machine();

    @Import(name = "tenon_last_error")
    static native Address lastError();

    @Import(name = "tenon_open")
    static native int open(Address name);

    /** The size of an ordinary file, or 0. */
    @Import(name = "tenon_size")
    static native long size(int file);

    @Import(name = "tenon_read")
    static native int read(int file, Address buffer, int count);

    /** The file as an array like the sample, or null. */
    @Import(name = "tenon_map")
    static native byte @Nullable [] map(int file, int size, Object sample);

    @Import(name = "isatty")
    static native int isTerminal(int file);

    @Import(name = "tenon_close")
    static native void close(int file);

    @Import(name = "tenon_write")
    static native int write(int file, Address bytes, int count);

    @Import(name = "tenon_begin_output")
    static native int beginOutput(Address name);

    /** A failure shows when the output ends. */
    @Import(name = "tenon_add_output")
    static native void addOutput(Address bytes, int count);

    @Import(name = "tenon_end_output")
    static native int endOutput(Address name);

    @Import(name = "tenon_remove")
    static native void remove(Address name);

    @Import(name = "tenon_guard")
    static native void guard(Address name);

    @Import(name = "tenon_release")
    static native void release();

    @Import(name = "tenon_same_file")
    static native int sameFile(Address first, Address second);

    @Import(name = "tenon_exit")
    static native void exit(int status);
}
