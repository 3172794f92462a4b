package dev.tenon.command;

import dev.tenon.assembly.MachineOptions;
import dev.tenon.assembly.Settings;
import dev.tenon.debug.DebugOptions;
import dev.tenon.dialect.gnu.GnuOptions;
import dev.tenon.dialect.gnu.ListingOptions;
import dev.tenon.format.elf.ElfOptions;
import dev.tenon.source.FatalError;
import dev.tenon.source.Report;
import dev.tenon.source.Text;
import java.util.List;

/** Everything that options decide about an assembly. It is not changed once the options have been read. */
public final class Configuration {
    final MachineOptions machine;
    final Settings settings = new Settings();
    final GnuOptions dialect = new GnuOptions();
    final DebugOptions debug = new DebugOptions();
    final ElfOptions elf = new ElfOptions();
    final ListingOptions listing = dialect.listing;
    boolean fatalWarnings;
    boolean keepsFaultyObject;

    Configuration(Machines machines, String triple) {
        machine = machineOf(machines, triple);
        debug.producer = Version.NAME;
    }

    private static MachineOptions machineOf(Machines machines, String triple) {
        MachineOptions machine = machines.optionsFor(triple);
        if (machine == null) {
            throw new FatalError("the target " + Text.quote(triple) + " is not supported"
                    + "\nchoose one with --target=" + String.join(", ", Machines.TRIPLES) + ", or set TENON_TARGET");
        }
        return machine;
    }

    /** Makes assemblies keep what {@link Build} needs. It belongs with the reading of the options. */
    public Configuration forLinking() {
        settings.links = true;
        return this;
    }

    public MachineOptions machine() {
        return machine;
    }

    /** Adds an error if there are only warnings, and those are to be fatal. */
    void applyFatalWarnings(List<Report> reports) {
        if (fatalWarnings && !reports.isEmpty() && reports.stream().noneMatch(Report::error)) {
            reports.add(Report.general("--fatal-warnings makes the warnings above into errors"));
        }
    }
}
