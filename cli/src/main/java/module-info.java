/** Tenon's commands on the JVM. */
module dev.tenon.cli {
    requires static org.jspecify;
    requires dev.tenon;
    requires dev.tenon.cpp;
    requires dev.tenon.lsp;
    requires dev.tenon.run;
    requires java.desktop;
    requires jdk.httpserver;
    requires org.jline.reader;
    requires com.fasterxml.jackson.core;
}
