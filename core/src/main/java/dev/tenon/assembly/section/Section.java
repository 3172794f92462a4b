package dev.tenon.assembly.section;

import dev.tenon.assembly.fixup.Fixup;
import dev.tenon.assembly.fixup.Relocations;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.target.Scope;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A section: its attributes, its subsections while it is being filled, and its bytes once it is laid out. */
public final class Section {
    private String name;
    private int type;
    private long flags;
    private long entrySize;
    private long info;
    private boolean repeatsLink;
    private int alignmentPower;

    /** The name of the group that the section belongs to, or nothing. */
    private String group = "";

    /** Whether the linker keeps only one copy of the section's group. */
    private boolean linkOnce;

    /** The name of a symbol in the section that this one describes and is ordered by, or nothing. */
    private String linkedName = "";

    private @Nullable Section linkedSection;

    private @Nullable ValueWatcher watcher;

    /** For the machine's own use; ARM keeps its mapping state here. */
    private int machineState;

    /** The index in the object file, once that is being written. */
    private int index;

    /** Where the section will be in memory; it is 0 until it is linked. */
    private long loadAddress;

    private boolean pinned;

    final List<Subsection> subsections = new ArrayList<>(1);

    /** Fixups that layout adds; they come after those of the subsections. */
    final List<Fixup> lateFixups = new ArrayList<>(0);

    /** What tells this section from others of the same name. */
    String variant = "";

    @Nullable
    Symbol symbol;

    private long size;
    final int fragmentHeader;
    private final Relocations relocations = new Relocations();
    private byte[] content = {};

    Section(String name, int type, long flags, int fragmentHeader) {
        this.fragmentHeader = fragmentHeader;
        this.name = name;
        this.type = type;
        this.flags = flags;
    }

    public boolean has(long flag) {
        return (flags & flag) != 0;
    }

    public boolean isCode() {
        return has(SectionFlags.EXECUTE);
    }

    public boolean holdsBytes() {
        return type != SectionType.NOBITS;
    }

    public boolean takesAnyValue() {
        return holdsBytes() && watcher == null;
    }

    public boolean isDebugging() {
        boolean named = name.startsWith(".debug") || name.startsWith(".zdebug") || name.startsWith(".stab");
        return !has(SectionFlags.ALLOC) && (named || name.startsWith(".line") || name.startsWith(".gnu.linkonce.wi."));
    }

    public void requireAlignment(int power) {
        alignmentPower = Math.max(alignmentPower, power);
    }

    /** True if nothing has been put in the section. */
    public boolean isEmpty() {
        for (Subsection subsection : subsections) {
            if (subsection.certainSize() > 0) {
                return false;
            }
        }
        return true;
    }

    public long size() {
        return size;
    }

    /** The finished bytes; the array may be longer than {@link #size}. */
    public byte[] content() {
        return content;
    }

    public void setContent(byte[] bytes, long newSize) {
        content = bytes;
        size = newSize;
    }

    public Relocations relocations() {
        return relocations;
    }

    public List<Subsection> subsections() {
        return subsections;
    }

    /** The subsection of that number, which is made if it is new. */
    public Subsection subsection(int number) {
        int low = 0;
        int high = subsections.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (subsections.get(middle).number() < number) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        if (low == subsections.size() || subsections.get(low).number() != number) {
            subsections.add(low, new Subsection(this, number));
            if (low == 0 && symbol != null) {
                placeSymbol(symbol);
            }
        }
        return subsections.get(low);
    }

    /** Where directives reserve space: after whatever the source itself puts in the section. */
    public Subsection reserved() {
        return subsection(1);
    }

    void placeSymbol(Symbol own) {
        own.defineLabel(subsections.get(0).first(), 0, -1 - own.index());
        symbol = own;
    }

    public boolean isIn(Scope scope) {
        return switch (scope) {
            case NONE -> false;
            case CODE -> isCode();
            case UNMERGED -> !has(SectionFlags.MERGE);
            case MERGED -> has(SectionFlags.MERGE);
            case ALL -> true;
        };
    }

    public int alignmentPower() {
        return alignmentPower;
    }

    public void setAlignmentPower(int alignmentPower) {
        this.alignmentPower = alignmentPower;
    }

    public void setEntrySize(long entrySize) {
        this.entrySize = entrySize;
    }

    public long entrySize() {
        return entrySize;
    }

    public void addFlags(long more) {
        flags |= more;
    }

    public void setFlags(long flags) {
        this.flags = flags;
    }

    public long flags() {
        return flags;
    }

    public int fragmentHeader() {
        return fragmentHeader;
    }

    public String group() {
        return group;
    }

    public void joinGroup(String group) {
        this.group = group;
    }

    public void setIndex(int index) {
        this.index = index;
    }

    public int index() {
        return index;
    }

    /** Has the header name the linked section in its field of information too. */
    public void repeatLinkInInfo() {
        repeatsLink = true;
    }

    public long info() {
        return repeatsLink && linkedSection != null ? linkedSection.index() : info;
    }

    public void setInfo(long info) {
        this.info = info;
    }

    public List<Fixup> lateFixups() {
        return lateFixups;
    }

    public boolean linkOnce() {
        return linkOnce;
    }

    public void setLinkOnce(boolean linkOnce) {
        this.linkOnce = linkOnce;
    }

    public void keepOnceIf(boolean condition) {
        linkOnce |= condition;
    }

    public String linkedName() {
        return linkedName;
    }

    public void linkToSymbol(String linkedName) {
        this.linkedName = linkedName;
    }

    public void linkTo(@Nullable Section linkedSection) {
        this.linkedSection = linkedSection;
    }

    public @Nullable Section linkedSection() {
        return linkedSection;
    }

    public long loadAddress() {
        return loadAddress;
    }

    public void placeAt(long loadAddress) {
        this.loadAddress = loadAddress;
    }

    public void enterState(int machineState) {
        this.machineState = machineState;
    }

    public int machineState() {
        return machineState;
    }

    public String name() {
        return name;
    }

    public void rename(String name) {
        this.name = name;
    }

    public void setSize(long size) {
        this.size = size;
    }

    public int type() {
        return type;
    }

    public void setType(int type) {
        this.type = type;
    }

    public void watchValues(@Nullable ValueWatcher watcher) {
        this.watcher = watcher;
    }

    public @Nullable ValueWatcher watcher() {
        return watcher;
    }

    /** Gives the section its address before layout, whatever alignment it asks for. */
    public void pinAt(long address) {
        placeAt(address);
        pinned = true;
    }

    public boolean isPinned() {
        return pinned;
    }
}
