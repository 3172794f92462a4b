package dev.tenon.target;

/**
 * The points on which GNU syntax differs from machine to machine.
 *
 * @param commentCharacter starts a comment anywhere; a machine without one has a line feed in its place
 * @param otherComment so does this one, on a machine that has no separator or has colons in names; or 0
 * @param slashComments whether {@code //} does too; or one slash, where that is the line comment character
 * @param hashComments whether {@code #} does too
 * @param dashComments whether {@code --} does too, on a machine with no comment character
 * @param lineCommentCharacter starts a comment at the start of a statement, as {@code #} does on every machine
 * @param operandCharacters a space next to one of these is kept, as between names
 * @param nameCharacter one that names may hold beside the usual ones; or 0
 * @param nameMark whether that character, at the end of a name, is no part of the symbol's name
 * @param bundleMarks whether a brace, or the separator twice over, is a statement by itself
 * @param commaKeepsSeparator whether the separator is a plain character right after a comma
 * @param plainApostrophe whether an apostrophe is left for the machine to read, and makes no character constant
 * @param bareLabels whether a name in the first column is a label even without a colon
 * @param bareDirectives whether a directive may be written without its dot
 * @param onlyDotted the directives that still need it, since they have the names of instructions
 * @param undotted the only directives that may do without their dot, where not all may
 * @param stringStatement a directive whose operand is a string between apostrophes; or nothing
 * @param apostropheStrings whether apostrophes come in pairs, around a string or one character
 * @param ownStatements whether the machine sees each statement before its labels are read
 * @param tiLanguage whether the source has TI's directives, substitution symbols, local labels and numbers
 * @param zilogNumbers whether a number may also end in B for binary or d for decimal, and a leading 0 means nothing
 * @param algebraic whether a statement may be a formula with no mnemonic, so that a single equals sign assigns to no symbol
 * @param continuedBy a line that ends in this character goes on in the next, as does one before a line that starts so; or 0
 * @param singleEquals whether one equals sign compares too
 * @param dotFollows whether, in an operand, a dot is the address after the instruction
 * @param dollarIsDot whether {@code $} by itself is the current address too
 * @param namedTerms whether the machine is asked about each name in an expression, which may be a register's
 * @param radixSuffixes whether a number may end in h for hexadecimal, or in q or o for octal
 * @param dollarHex whether {@code $} starts a hexadecimal number, and no name
 * @param percentBinary whether {@code %} starts a binary number
 * @param tickHex whether {@code H'} may stand for {@code 0x}
 * @param dataMark a directive of data that holds this character may have relocation operators
 * @param alignIsPower whether {@code .align} takes a power of two, rather than a number of bytes
 * @param alignDefault the operand of an {@code .align} that has none, or 0
 * @param wordSize the size of {@code .word}
 * @param addressSize the size of {@code .dc.a}; 0 if that is the object's
 * @param extendedSpace the bytes that are set aside for an extended or a packed floating-point number
 * @param nop the instruction that {@code .nop} stands for
 * @param nopFill alignment in code with this fill byte is padded as if none had been given; or -1
 * @param instructionStart a character that starts no name, but may start an instruction; or -1
 * @param listingName what the heading of a listing's page starts with
 * @param listingWord how many bytes a listing shows between two spaces
 * @param description what messages call the machine and its syntax
 */
public record Syntax(
        char commentCharacter,
        char otherComment,
        boolean slashComments,
        boolean hashComments,
        boolean dashComments,
        char lineCommentCharacter,
        char separator,
        String operandCharacters,
        char nameCharacter,
        boolean nameMark,
        boolean bundleMarks,
        boolean commaKeepsSeparator,
        boolean plainApostrophe,
        boolean bareLabels,
        boolean bareDirectives,
        String onlyDotted,
        String undotted,
        String stringStatement,
        boolean apostropheStrings,
        boolean ownStatements,
        boolean tiLanguage,
        boolean zilogNumbers,
        boolean algebraic,
        char continuedBy,
        boolean singleEquals,
        boolean dotFollows,
        boolean dollarIsDot,
        boolean namedTerms,
        boolean radixSuffixes,
        boolean dollarHex,
        boolean percentBinary,
        boolean tickHex,
        char dataMark,
        boolean alignIsPower,
        int alignDefault,
        int wordSize,
        int addressSize,
        int extendedSpace,
        String nop,
        int nopFill,
        int instructionStart,
        String listingName,
        int listingWord,
        String description) {

    static Syntax of(Facts facts, String title) {
        return new Syntax(
                facts.character("comment", '\n'),
                facts.character("other-comment", '\0'),
                facts.is("slash-comments"),
                facts.is("hash-comments"),
                facts.is("dash-comments"),
                facts.character("line-comment", '#'),
                facts.character("separator", ';'),
                facts.text("operand-characters"),
                facts.character("name-character", '\0'),
                facts.is("name-mark"),
                facts.is("bundle-marks"),
                facts.is("comma-keeps-separator"),
                facts.is("plain-apostrophe"),
                facts.is("bare-labels"),
                facts.is("bare-directives") || !facts.text("undotted").isEmpty(),
                facts.text("only-dotted"),
                facts.text("undotted"),
                facts.text("string-statement"),
                facts.is("apostrophe-strings"),
                facts.is("own-statements"),
                facts.is("ti-language"),
                facts.is("zilog-numbers"),
                facts.is("algebraic"),
                facts.character("continued-by", '\0'),
                facts.is("single-equals"),
                facts.is("dot-follows"),
                facts.is("dollar-is-dot"),
                facts.is("named-terms"),
                facts.is("radix-suffixes"),
                facts.is("dollar-hex"),
                facts.is("percent-binary"),
                facts.is("tick-hex"),
                facts.character("data-mark", '@'),
                facts.text("align").equals("power"),
                facts.number("align-default", 0),
                facts.number("word", 2),
                facts.number("address", 0),
                facts.number("extended-space", 12),
                facts.text("nop", "nop"),
                facts.number("nop-fill", -1),
                facts.text("instruction-start").isEmpty()
                        ? -1
                        : facts.text("instruction-start").charAt(0),
                facts.text("listing", "GAS LISTING"),
                facts.number("listing-word", 4),
                title);
    }

    public String commentStart() {
        return commentCharacter == '\n' ? "//" : String.valueOf(commentCharacter);
    }
}
