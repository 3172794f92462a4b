package dev.tenon.cli;

import dev.tenon.command.Machines;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.Report;
import dev.tenon.source.diagnostics.ReportStyle;
import dev.tenon.source.text.Content;
import dev.tenon.source.text.SourceFile;
import dev.tenon.source.text.Text;
import java.io.IOException;
import java.util.List;

/** What a command runs in: the system's files and streams, and how it reports. */
final class Session {
    final JvmHost host;
    final Machines machines;
    final ReportStyle style;

    Session(JvmHost host, Machines machines, ReportStyle style) {
        this.host = host;
        this.machines = machines;
        this.style = style;
    }

    void report(List<Report> reports) {
        host.printError(style.render(reports));
    }

    void print(String text) {
        host.print(Text.encode(text));
    }

    SourceFile read(String name) {
        try {
            return new SourceFile(name, name.equals("-") ? host.readStandardInput() : host.read(name));
        } catch (IOException e) {
            throw new FatalError(Problem.FILE, "cannot read " + Text.quote(name) + ": " + e.getMessage());
        }
    }

    void write(String name, byte[] content) {
        try {
            host.write(name, Content.of(content));
        } catch (IOException e) {
            throw new FatalError(Problem.FILE, "cannot write " + Text.quote(name) + ": " + e.getMessage());
        }
    }
}
