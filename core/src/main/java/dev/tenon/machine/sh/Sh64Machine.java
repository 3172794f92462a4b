package dev.tenon.machine.sh;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.GeneratedSections;
import dev.tenon.assembly.Probe;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.machine.common.DescribedData;
import dev.tenon.machine.common.NopPadding;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.survey.Decoding;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Cursor;
import java.util.List;

/** The SH-5 for one assembly: SuperH, with a second mode. */
final class Sh64Machine extends ShMachine implements GeneratedSections {
    private static final long MEDIA_NOP = 0x6FF0_FFF0L;

    private final Sh64Options options;
    private final MediaOperands mediaOperands;
    private final MediaInstructions media;
    private final MediaLabels labels;
    private final NamedTerms terms;
    private final CodeRanges ranges;
    private final NopPadding.Filler mediaFiller;
    private boolean isInMedia;

    Sh64Machine(Assembly assembly, Sh64Options options, Instructions compact, Processors processors) {
        super(assembly, options, compact, processors);
        this.options = options;
        mediaOperands = new MediaOperands(operands.dialect(), options);
        labels = new MediaLabels(assembly);
        media = new MediaInstructions(assembly, mediaOperands, options, labels);
        terms = new NamedTerms(assembly, mediaOperands, labels, options.isSh5());
        ranges = new CodeRanges(assembly, options);
        isInMedia = options.startsInMedia();
        byte[] nop = new byte[Expansion.SIZE];
        Bytes.put(nop, 0, MEDIA_NOP, nop.length, assembly.target().bigEndian());
        mediaFiller = new NopPadding.Filler(nop, nop.length);
    }

    @Override
    public void instruction(int mnemonicEnd) {
        ranges.enter(isInMedia ? CodeRanges.MEDIA : CodeRanges.COMPACT);
        if (isInMedia) {
            media.assemble(mnemonicEnd);
        } else {
            super.instruction(mnemonicEnd);
        }
    }

    @Override
    public Probe probe() {
        return isInMedia ? media.probe() : super.probe();
    }

    @Override
    public Decoding decoding() {
        if (isInMedia == options.startsInMedia()) {
            return Decoding.USUAL;
        }
        return new Decoding(isInMedia ? "--isa=shmedia" : "--isa=shcompact --abi=32", Decoding.USUAL_STATE);
    }

    @Override
    public int codeAlignment() {
        return isInMedia ? Expansion.SIZE : 2;
    }

    @Override
    public void alignCode(int power, long mostPadding, Subsection here) {
        here.addTail(new NopPadding(power, mostPadding, isInMedia ? mediaFiller : filler(), assembly.position()));
    }

    @Override
    protected Directive directive(String name) {
        return switch (name) {
            case "mode", "isa" -> this::chooseMode;
            case "abi" -> this::checkAbi;
            default -> super.directive(name);
        };
    }

    private void chooseMode() {
        Cursor cursor = operands.cursor();
        boolean isMedia = cursor.acceptWord(Sh64Options.MEDIA);
        if (!isMedia && !cursor.acceptWord(Sh64Options.COMPACT)) {
            throw cursor.expected("shmedia or shcompact");
        }
        if (!options.isSh5()) {
            throw new SourceError(Problem.DIRECTIVE, "modes need --isa=shmedia, --isa=shcompact or --abi");
        }
        isInMedia = isMedia;
    }

    private void checkAbi() {
        long size = operands.dialect().constant();
        if (size != Integer.SIZE && size != Long.SIZE) {
            throw new SourceError(Problem.DIRECTIVE, ".abi takes 32 or 64");
        }
        if (!options.isSh5() || options.isWide() != (size == Long.SIZE)) {
            throw new SourceError(Problem.DIRECTIVE, ".abi " + size + " needs the option --abi=" + size);
        }
    }

    /** As in GNU as, only whole numbers give a section its first kind of content. */
    @Override
    public void dataComing() {
        super.dataComing();
        if (ranges.hasBegun()) {
            enterData();
        }
    }

    @Override
    public void integersComing(int size) {
        enterData();
    }

    private void enterData() {
        boolean countsAsCode = options.isSh5() && !isInMedia && !options.has(Sh64Options.MARKED_CONSTANTS);
        ranges.enter(countsAsCode ? CodeRanges.COMPACT : CodeRanges.DATA);
    }

    @Override
    protected FixupKind newDataFixup(int size) {
        if (size != Long.BYTES) {
            return super.newDataFixup(size);
        }
        return new DescribedData(size, "", mediaOperands) {
            /** GNU as counts a distance from the middle of the eight bytes. */
            @Override
            public void relocate(FixupSite site) {
                site.relocate(relocationType(site), site.isRelative() && !site.isLinkedHere() ? Integer.BYTES : 0);
            }
        };
    }

    @Override
    public void labelDefined(Symbol label) {
        super.labelDefined(label);
        locationTaken(label);
    }

    @Override
    public void locationTaken(Symbol label) {
        if (isInMedia && label.isLabel() && label.section().isCode()) {
            labels.mark(label);
        }
    }

    @Override
    public void valueAssigned(Symbol symbol) {
        if (symbol.isLabel() && MediaLabels.isMedia(terms.lastNamed())) {
            labels.mark(symbol);
        }
    }

    @Override
    public boolean readTerm(Expression result) {
        return terms.read(result);
    }

    @Override
    public long finishSymbol(Symbol symbol) {
        return labels.valueOf(symbol);
    }

    @Override
    public List<GeneratedSections> generatedSections() {
        return List.of(this);
    }

    @Override
    public void createSections() {
        labels.defineDataLabels();
        labels.findOtherNames();
        ranges.finish();
    }

    @Override
    public void layoutEnded() {
        super.layoutEnded();
        labels.raise();
    }

    @Override
    public long entryPoint(Symbol label) {
        return label.value() | (MediaLabels.isMedia(label) ? 1 : 0);
    }

    @Override
    public int objectFlags() {
        return options.isSh5() ? Sh64Options.SH5_FLAGS : super.objectFlags();
    }
}
