package dev.tenon.cli.dos;

/** Ends a program: by its own wish, with a status, or because it cannot go on, with a reason. */
final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1;

    final int status;
    final String reason;

    private Stop(int status, String reason) {
        super(reason, null, false, false);
        this.status = status;
        this.reason = reason;
    }

    static Stop exit(int status) {
        return new Stop(status, "");
    }

    static Stop fault(String reason) {
        return new Stop(1, reason);
    }

    static Stop unsupported(String what) {
        return fault(what + " is not supported by tenon run\nbuild the program with tenon build, and run it in DOSBox");
    }
}
