package dev.tenon.tablegen;

import static java.util.Map.entry;

import java.util.List;
import java.util.Map;

/** The words of the description language: see {@code docs/descriptions.md}. */
final class Keywords {
    /**
     * The declarations whose bodies are facts, with the keys that each may have. After a key come the words that its
     * value may be, if it is not free.
     */
    static final Map<String, List<String>> FACTS = Map.ofEntries(
            facts("machine", "title hooks triples emulator short-options cpu-option compiler-options"),
            facts(
                    "object",
                    "format=elf,pe,coff,aout systems high-word-first number other-numbers flags size order=big,little"
                            + " addends=explicit,in-place os-abi page fragment-header text-power data-power"
                            + " end-padding=none,code,all end-power-limit section-symbols=all,used gnu-attributes"
                            + " nameless-label row-labels keeps-labels=code,unmerged,merged,all reduces-globals"
                            + " no-gnu-extensions lists-nameless-labels sorted-relocations lcomm-power temporary-start"
                            + " no-info-links also-temporary pads-code-fully no-indirect-functions chained-types pointer"
                            + " address-power text-end-power"),
            facts(
                    "syntax",
                    "comment line-comment slash-comments separator operand-characters bare-labels"
                            + " name-character align=power,bytes align-default word nop listing extended-space"
                            + " register-prefix register-case=lower,either,any radix-suffixes tick-hex nop-fill"
                            + " dec-floats instruction-start address numbered-registers dot-follows c-operands data-mark"
                            + " operators=%name(),:name:,name(),@name,@name() dollar-is-dot named-terms"
                            + " ti-language"
                            + " undotted string-statement name-mark bundle-marks other-comment comma-keeps-separator dollar-hex percent-binary"
                            + " plain-apostrophe hash-comments dash-comments bare-directives only-dotted apostrophe-strings"
                            + " zilog-numbers wrapped-operands algebraic continued-by optional-hash single-equals own-statements listing-word"),
            facts(
                    "instructions",
                    "unit order=big,little alignment longest raw preamble mapping-symbol"
                            + " growth=free,steady,warned,warned-longest,early,strong,local"
                            + " undecoded row-before-end derived-sections verbatim"),
            facts(
                    "frames",
                    "code data return stack frame-pointer sframe-abi offset return-on-stack version mark"
                            + " mark-directive no-initial-offset return-offset alignment absolute-addresses"
                            + " entry-per-section wide-distances"),
            facts(
                    "linux",
                    "refused hosts options processor-options macros compiler packages compiler-input"
                            + " linker-options runtime illegal"),
            facts(
                    "debugging",
                    "registers order counter next-counter stack stack-bias stack-alignment link"
                            + " return-offset flags aliases reals calls jumps returns system-calls traps repeats"
                            + " delay-slots context context-offset signals-after faults-by-page overflow-advice"
                            + " protection-advice privilege-bits"),
            facts("aout", "short machine text-multiple"),
            facts("coff", "magic flags code-fill standard-power big relocation-mark no-alignment-flags ti-version"),
            facts("padding", "nop size room"),
            facts(
                    "linking",
                    "ld ld-options ld-package joined-flags executable-stack plt-header plt-entry"
                            + " plt-long-entry boot-sign boot-size boot-mark boot-address boot-segment flat"),
            facts(
                    "linker-relaxes",
                    "sections=code,all late-differences=code,all own-differences fixed-line-steps mark"));

    /** The declarations that are kept as they are written. */
    static final List<String> LISTS = TableReader.words(
            "triple sign option cpu extension relocations relocation-aliases addend-size section section-flag section-type dwarf-registers directive trait habit doubt views"
                    + " slot template packing special resource");

    /** The declarations that only tell the build which names there are. */
    static final List<String> NAMES = TableReader.words("feature kind rule catalogue");

    /** What may follow the name of a relocation in {@code relocate}. */
    static final List<String> RELOCATION_KEYS = TableReader.words(
            "addend shows-addend points-here own-section less-place "
                    + "shift bits sets from multiple pc-relative page checked inverted negated rounded signed-opcode"
                    + " for-linker sign-extended wraps relative-when-linked sets-when-resolved always keep-symbol keep-named-symbol table-entry"
                    + " linker-only thread-local marker relaxable prefilled at-field at-start refused forced ends-fragment names-numbers in-place");

    static final List<String> DIRECTIVE_KEYS = TableReader.words("integers floats relocated same enters ignored hook");

    /** The traits that the engine acts on. They take the lowest bits, in this order. */
    static final List<String> TRAITS = List.of("grows", "unlisted", "longest", "ends-fragment");

    static final List<String> RULES = List.of("differs");

    private Keywords() {}

    private static Map.Entry<String, List<String>> facts(String keyword, String keys) {
        return entry(keyword, TableReader.words(keys));
    }
}
