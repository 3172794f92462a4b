/** The Tenon assembler. Only {@code dev.tenon} is public API. */
@SuppressWarnings("module") // The modules that the command is exported to are built after this one.
module dev.tenon {
    requires static transitive org.jspecify;

    exports dev.tenon;
    exports dev.tenon.source to
            dev.tenon.cli;
    exports dev.tenon.command to
            dev.tenon.cli;
}
