package dev.tenon.command;

/** Which Tenon this is, and which GNU as it stands in for. */
public final class Version {
    public static final String NUMBER = "0.1.0";

    static final String NAME = "Tenon " + NUMBER;

    /** Build systems look for "GNU assembler" at the start of the first line, and for a version at its end. */
    static final String BANNER = "GNU assembler (" + NAME + ", a compatible replacement) 2.40";

    private Version() {}
}
