package dev.tenon.assembly.layout;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.section.SectionFlags;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Limit;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Positions;
import dev.tenon.source.text.Text;
import dev.tenon.target.ObjectRules;
import java.util.ArrayList;
import java.util.List;

/** Turns the fragments of all sections into bytes at final addresses. */
public final class Layout {
    private static final int MOST_ROUNDS = 1_000;

    private final Assembly assembly;
    private final List<Relaxation> sections = new ArrayList<>();

    public Layout(Assembly assembly) {
        this.assembly = assembly;
    }

    public void assignAddresses() {
        assembly.distances().startLayout();
        for (Section section : assembly.sections().all()) {
            sections.add(new Relaxation(section, assembly.evaluator()));
        }
        relaxAll();
    }

    /** Lays out the sections that have grown or been made since {@link #assignAddresses}. */
    public void assignAddressesToAdditions() {
        List<Section> all = assembly.sections().all();
        for (int i = 0; i < all.size(); i++) {
            if (i == sections.size()) {
                sections.add(layOut(all.get(i)));
            } else if (hasGrown(all.get(i), sections.get(i).fragments())) {
                sections.set(i, layOut(all.get(i)));
            }
        }
    }

    private static boolean hasGrown(Section section, Fragment[] known) {
        Subsection last = section.subsections().get(section.subsections().size() - 1);
        return last.last != known[known.length - 1] || last.last.length != last.offsetInFragment();
    }

    private Relaxation layOut(Section section) {
        Relaxation relaxation = new Relaxation(section, assembly.evaluator());
        relaxation.run();
        recordSize(relaxation);
        return relaxation;
    }

    private static void recordSize(Relaxation section) {
        Fragment[] fragments = section.fragments();
        Fragment last = fragments[fragments.length - 1];
        last.section().setSize(last.tailAddress());
    }

    private void relaxAll() {
        // A size may depend on a distance in another section, so sections are relaxed until none changes.
        boolean changed = true;
        for (int round = 0; changed; round++) {
            if (round > MOST_ROUNDS) {
                throw new FatalError(
                        Problem.LAYOUT, "the layout never settles: the sizes of two sections depend on each other");
            }
            changed = false;
            for (Relaxation section : sections) {
                changed |= section.run();
            }
        }
        sections.forEach(Layout::recordSize);
    }

    /** Pads the end of each subsection of code, or of entries to merge, as GNU as does. */
    public void padSectionEnds() {
        for (Section section : assembly.sections().all()) {
            int entryPower = section.has(SectionFlags.MERGE | SectionFlags.STRINGS) && section.entrySize() != 0
                    ? Long.numberOfTrailingZeros(section.entrySize())
                    : 0;
            for (int i = 0; i < section.subsections().size(); i++) {
                boolean last = i == section.subsections().size() - 1;
                int power = Math.max(entryPower, last ? endAlignment(section) : 0);
                assembly.sections().enter(section.subsections().get(i));
                assembly.emitter().closeSubsection(power, last);
            }
        }
    }

    /** The power of two that a section is padded to at its end. */
    private int endAlignment(Section section) {
        ObjectRules rules = assembly.conventions().object();
        if (rules.textEndPower() > 0 && section == assembly.sections().text()) {
            return assembly.settings().padsSections() && assembly.fixedStart().isEmpty() ? rules.textEndPower() : 0;
        }
        if (!section.isIn(rules.endPadding()) || assembly.fixedStart().isPresent()) {
            return 0;
        }
        boolean isUnlimited = rules.padsCodeFully()
                && (section.isCode() || !assembly.settings().padsSections());
        if (rules.endPowerLimit() > 0 && !isUnlimited) {
            return Math.min(rules.endPowerLimit(), section.alignmentPower());
        }
        return assembly.settings().padsSections() ? section.alignmentPower() : 0;
    }

    /** Fixes the form of every tail, and builds each section's bytes. */
    public void writeContents() {
        long total = 0;
        for (Relaxation section : sections) {
            total = checkSize(section.fragments(), total);
            for (Fragment fragment : section.fragments()) {
                if (fragment.tail != null) {
                    fragment.tail.settle(fragment, assembly);
                }
            }
        }
        for (Relaxation section : sections) {
            write(section.fragments());
        }
    }

    private long checkSize(Fragment[] fragments, long outputSoFar) {
        Section section = fragments[0].section();
        int addressBits = assembly.target().addressSize() * 8;
        long largest = addressBits < Long.SIZE ? (1L << addressBits) - 1 : Long.MAX_VALUE;
        for (Fragment fragment : fragments) {
            long end = fragment.tailAddress() + fragment.tailSize;
            long position = fragment.tail == null ? Positions.NONE : fragment.tail.position();
            if (end > largest || end < 0) {
                throw new FatalError(
                        Problem.LAYOUT,
                        position,
                        "section " + Text.quote(section.name()) + " grows too large here for a " + addressBits
                                + "-bit object file");
            }
            if (section.holdsBytes()) {
                assembly.limits().check(Limit.OUTPUT_SIZE, outputSoFar + end, position);
            }
        }
        return outputSoFar + (section.holdsBytes() ? section.size() : 0);
    }

    private static void write(Fragment[] fragments) {
        Section section = fragments[0].section();
        if (!section.holdsBytes()) {
            return;
        }
        if (section.subsections().size() == 1 && section.size() == fragments[0].length) {
            section.setContent(fragments[0].subsection.bytes.array(), section.size());
            return;
        }
        Bytes content = new Bytes((int) Math.min(section.size(), Integer.MAX_VALUE));
        for (Fragment fragment : fragments) {
            content.add(fragment.subsection.bytes.array(), fragment.start, fragment.start + fragment.length);
            if (fragment.tail != null && fragment.tailSize > 0) {
                int at = content.extend((int) fragment.tailSize);
                fragment.tail.write(fragment, content.array(), at);
            }
        }
        section.setContent(content.array(), section.size());
        for (int i = 0; i < section.subsections().size(); i++) {
            section.subsections().get(i).bytes.release();
        }
    }
}
