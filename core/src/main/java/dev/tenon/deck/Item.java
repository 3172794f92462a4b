package dev.tenon.deck;

import dev.tenon.source.Report;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Something that an address can be relative to: a section, an entry point, or a name in another module. */
public final class Item {
    public static final int DOUBLEWORD_POWER = 3;

    public enum Kind {
        /** A control section; private code is one without a name. */
        SECTION("SD"),
        COMMON("CM"),
        /** A DSECT, which no output holds unless a Q constant makes it a pseudo-register. */
        DUMMY("XD"),
        PSEUDO_REGISTER("XD"),
        REFERENCE("ER"),
        WEAK_REFERENCE("WX"),
        ENTRY("LD"),
        /** What a section adds to a class. */
        ELEMENT("ED"),
        PART("PR");

        public final String code;

        Kind(String code) {
            this.code = code;
        }
    }

    public record Address(Item item, int offset) {}

    public Kind kind;
    public final String name;

    /** The name that other modules see. */
    public String externalName;

    /** The address that it was assembled at; for an entry point, its offset in its owner. */
    public int origin;

    public int length;
    public int alignmentPower = DOUBLEWORD_POWER;

    /** The section of an entry point or an element, or the element of a part. */
    public @Nullable Item owner;

    public SparseText text = new SparseText();

    /** Words such as READONLY, and values such as 31 for AMODE, spelt as in the source. */
    public final Map<String, String> attributes = new LinkedHashMap<>();

    /** The attributes whose values are places. */
    public final Map<String, Address> pointers = new LinkedHashMap<>();

    /** Makes an error at the statement that declared this. */
    public Function<String, Report> blame = Report::general;

    public Item(Kind kind, String name) {
        this.kind = kind;
        this.name = name;
        externalName = name;
    }

    public boolean holdsText() {
        return kind == Kind.SECTION || kind == Kind.ELEMENT || kind == Kind.PART;
    }

    public boolean isReference() {
        return kind == Kind.REFERENCE || kind == Kind.WEAK_REFERENCE;
    }

    public String attribute(String key) {
        return attributes.getOrDefault(key, "");
    }
}
