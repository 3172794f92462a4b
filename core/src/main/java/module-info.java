/** The Tenon assembler. Only {@code dev.tenon} is public API. */
@SuppressWarnings("module") // The modules that the command is exported to are built after this one.
module dev.tenon {
    requires static org.jspecify;

    exports dev.tenon;
    exports dev.tenon.assembly to
            dev.tenon.cli,
            dev.tenon.lsp;
    exports dev.tenon.assembly.object to
            dev.tenon.cli,
            dev.tenon.run;
    exports dev.tenon.command to
            dev.tenon.cli,
            dev.tenon.lsp;
    exports dev.tenon.dialect.alis to
            dev.tenon.run;
    exports dev.tenon.dialect.hlasm to
            dev.tenon.cli;
    exports dev.tenon.dialect.hlasm.jcl to
            dev.tenon.cli;
    exports dev.tenon.format.dos to
            dev.tenon.run;
    exports dev.tenon.format.elf to
            dev.tenon.cli;
    exports dev.tenon.format.flat to
            dev.tenon.cli;
    exports dev.tenon.guess to
            dev.tenon.lsp;
    exports dev.tenon.isa.match to
            dev.tenon.run;
    exports dev.tenon.isa.table to
            dev.tenon.run;
    exports dev.tenon.link.dos to
            dev.tenon.run;
    exports dev.tenon.link.flat to
            dev.tenon.cli;
    exports dev.tenon.link.mainframe to
            dev.tenon.cli,
            dev.tenon.run;
    exports dev.tenon.machine.alis to
            dev.tenon.cli,
            dev.tenon.run;
    exports dev.tenon.machine.s390 to
            dev.tenon.run;
    exports dev.tenon.source.diagnostics to
            dev.tenon.cli,
            dev.tenon.cpp,
            dev.tenon.lsp,
            dev.tenon.run;
    exports dev.tenon.source.survey to
            dev.tenon.lsp;
    exports dev.tenon.source.text to
            dev.tenon.cli,
            dev.tenon.cpp,
            dev.tenon.lsp,
            dev.tenon.run;
    exports dev.tenon.target to
            dev.tenon.cli,
            dev.tenon.lsp;
}
