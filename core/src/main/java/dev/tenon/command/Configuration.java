package dev.tenon.command;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.MachineOptions;
import dev.tenon.assembly.ObjectFormat;
import dev.tenon.assembly.Settings;
import dev.tenon.debug.DebugOptions;
import dev.tenon.dialect.gnu.GnuOptions;
import dev.tenon.dialect.gnu.listing.ListingOptions;
import dev.tenon.format.aout.Aout;
import dev.tenon.format.coff.Coff;
import dev.tenon.format.elf.Elf;
import dev.tenon.format.elf.ElfOptions;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.Report;
import dev.tenon.source.text.Text;
import dev.tenon.target.Format;
import dev.tenon.target.Triple;
import java.util.ArrayList;
import java.util.List;

/** Everything that options decide about an assembly. It is not changed once the options have been read. */
public final class Configuration {
    final MachineOptions machine;
    final Format format;
    final Settings settings = new Settings();
    final GnuOptions dialect = new GnuOptions();
    final DebugOptions debug = new DebugOptions();
    final ElfOptions elf = new ElfOptions();
    final ListingOptions listing = dialect.listing;

    /** What is wrong with the options, but not fatal. */
    final List<String> warnings = new ArrayList<>();

    boolean fatalWarnings;
    boolean keepsFaultyObject;

    Configuration(Machines machines, String triple) {
        machine = machines.optionsFor(triple);
        debug.setProducer(Version.NAME);
        Triple parts = Triple.of(triple);
        format = Format.named(machine.facts("object").text("format"));
        if (parts.hasOwnConventions()) {
            warnings.add("Tenon lacks the defaults of the system " + Text.quote(parts.system())
                    + ", so the object may differ from that of GNU as");
        }
    }

    /** Makes assemblies keep what {@link Build} needs. It belongs with the reading of the options. */
    public Configuration forLinking() {
        settings.setLinks(true);
        return this;
    }

    /** Makes an {@link Outcome} tell where each line's bytes are in the object. It too belongs with the options. */
    public Configuration mappingLines() {
        settings.setMapsLines(true);
        return this;
    }

    ObjectFormat formatFor(Assembly assembly) {
        return switch (format) {
            case ELF -> new Elf(assembly, elf);
            case PE, COFF -> new Coff(assembly, machine.facts("coff"));
            case AOUT -> new Aout(assembly, machine.facts("aout"));
        };
    }

    public MachineOptions machine() {
        return machine;
    }

    /** Adds an error if there are only warnings, and those are to be fatal. */
    void applyFatalWarnings(List<Report> reports) {
        if (fatalWarnings && !reports.isEmpty() && reports.stream().noneMatch(Report::error)) {
            reports.add(Report.general(Problem.OPTION, "--fatal-warnings makes the warnings above into errors"));
        }
    }
}
