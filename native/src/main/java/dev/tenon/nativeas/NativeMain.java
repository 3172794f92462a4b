package dev.tenon.nativeas;

import dev.tenon.command.AsCommand;
import dev.tenon.command.Machines;
import dev.tenon.source.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The entry point of the native {@code as}. */
public final class NativeMain {
    /** Null during the build. After it, this is part of the executable: see {@code image.h}. */
    private static @Nullable Machines prepared;

    private NativeMain() {}

    /** The arguments are fetched as bytes instead, since the runtime would decode them by the locale. */
    public static void main(String[] unused) {
        if (prepared == null) {
            Libc.initializeEarly();
        }
        NativeHost host = new NativeHost();
        List<String> arguments = new ArrayList<>();
        int count = Libc.argumentCount();
        for (int i = 0; i < count; i++) {
            arguments.add(NativeHost.string(Libc.argument(i)));
        }
        int status = 1;
        try {
            status = prepared == null ? prepare(arguments, host) : AsCommand.run(arguments, host, prepared);
        } catch (IOException | RuntimeException | Error e) {
            host.printError(Text.encode("tenon: Error: internal error, please report it: " + e + "\n"));
        }
        Libc.exit(status);
    }

    /** The arguments name the rehearsal, and the files for the two sections. */
    private static int prepare(List<String> arguments, NativeHost host) throws IOException {
        prepared = new Machines();
        Rehearsal.run(arguments.get(0), host, prepared);
        host.saveImage(arguments.get(1), arguments.get(2));
        return 0;
    }
}
