package dev.tenon.machine.z80;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Decoder;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.text.Text;
import dev.tenon.target.CatalogueList;
import dev.tenon.target.Features;
import dev.tenon.target.Format;
import dev.tenon.target.Target;
import dev.tenon.target.Triple;
import java.util.List;

/** The command-line options of the Z80. */
final class Z80Options extends TableOptions {
    private static final int ELF_ADL = 0x80;
    private static final int COFF_PROCESSOR_SHIFT = 12;

    private String chosen = "";
    private String processor = "z80";
    private Features extensions = Features.NONE.with("xyhl infc");

    /** What only a new choice of processor brings back. */
    private Features forbidden = Features.NONE;

    Z80Options(Z80Architecture architecture, Triple triple) {
        super(architecture, triple);
    }

    @Override
    protected void take(String option, String value) {
        switch (option) {
            case "-march=" -> choose(Text.lower(value));
            case "-z80", "-z180", "-ez80", "-ez80-adl", "-r800" ->
                choose(option.substring(1).replace('-', '+'));
            case "-Wnud" -> extensions = extensions.with(named("xyhl infc")).without(forbidden);
            case "-Wnup" -> extensions = extensions.with(named("full")).without(forbidden);
            case "-Fup" -> extensions = extensions.without(named("sli outc0 xdcb"));
            case "-Fud" -> {
                forbidden = named("infc outc0 xdcb");
                extensions = extensions.without(forbidden);
            }
            default -> {}
        }
    }

    private Features named(String extensionNames) {
        return architecture().catalogue().extend(Features.NONE, Text.words(extensionNames));
    }

    private void choose(String text) {
        chosen = text;
        forbidden = Features.NONE;
        List<String> parts = Text.words(text.replace("+", " +").replace("-", " -"));
        processor = parts.isEmpty() ? "" : parts.get(0);
        extensions = Features.NONE.with(lineOf(processor).setting("usual").replace(',', ' '));
        for (String change : parts.subList(1, parts.size())) {
            Features named = named(change.substring(1));
            extensions = change.startsWith("+") ? extensions.with(named) : extensions.without(named);
        }
    }

    private CatalogueList.Line lineOf(String name) {
        return CatalogueList.require(architecture().catalogue().processors(), name, "processor");
    }

    /** Those of an object's header. */
    int flags(boolean isAdl) {
        return flagsOf(processor, isAdl && processor.equals("ez80"));
    }

    private int flagsOf(String name, boolean isAdl) {
        if (triple().format() == Format.COFF) {
            return ((int) lineOf(name).number("coff") + (isAdl ? 1 : 0)) << COFF_PROCESSOR_SHIFT;
        }
        return (int) lineOf(name).number("elf") | (isAdl ? ELF_ADL : 0);
    }

    /** A file's header names its processor, unless the user does. */
    @Override
    public List<String> optionsFor(Target file) {
        if (!chosen.isEmpty()) {
            return List.of("-march=" + chosen);
        }
        int stated = triple().format() == Format.COFF ? file.flags() & (-1 << COFF_PROCESSOR_SHIFT) : file.flags();
        for (String name : CatalogueList.names(architecture().catalogue().processors())) {
            if (stated == flagsOf(name, false)) {
                return List.of("-march=" + name + (name.equals("z80") ? "+full" : ""));
            }
        }
        return stated == flagsOf("ez80", true) ? List.of("-march=ez80+adl") : List.of();
    }

    /** The options' extensions stay when a directive changes the processor. */
    Features featuresOf(String name, boolean isAdl) {
        return given().with(extensions.without(Features.NONE.with("adl")))
                .with(name + " " + String.join(" ", lineOf(name).words()))
                .with("format=" + triple().format().word())
                .with(isAdl ? "adl long" : "");
    }

    @Override
    protected Features processor() {
        return featuresOf(processor, extensions.has("adl"));
    }

    @Override
    protected boolean holds(String feature) {
        return feature.equals("long") ? processor.equals("ez80") && extensions.has("adl") : super.holds(feature);
    }

    @Override
    public Decoder decoder(byte[] attributes) {
        return new Z80Decoder(architecture(), conventions(), features(), true);
    }

    @Override
    public Machine start(Assembly assembly, OperandReader dialect) {
        assembly.symbols().setOtherTemporaryStart(valueOf("-local-prefix="));
        Z80Operands operands = new Z80Operands(assembly, dialect, architecture(), features());
        return new Z80Machine(assembly, this, new Instructions(assembly, operands, architecture()));
    }
}
