package dev.tenon.dialect.gnu.macro;

import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.ByteScan;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.NameTable;
import dev.tenon.source.text.Place;
import dev.tenon.source.text.Text;
import org.jspecify.annotations.Nullable;

/** Finds the places in a block's text where the values of its parameters go. */
final class Substitution {
    private static final int LOCAL_NAME_DIGITS = 4;
    private static final String LOCAL = "local";
    private static final char NO_LEAD = 0;

    private final Block block;
    private final byte[] body;
    private final int end;
    private final ParameterNames names;
    private final Macros macros;
    private final Template template;
    private final Bytes out;
    private int at;
    private boolean quoted;

    /** What the names that LOCAL has declared stand for. */
    private @Nullable NameTable<byte[]> locals;

    private Substitution(Block block, ParameterNames names, Macros macros) {
        this.block = block;
        this.body = block.text().array();
        this.end = block.text().size();
        this.names = names;
        this.macros = macros;
        this.template = new Template(end);
        this.out = template.text();
    }

    /** Under {@code .altmacro} it serves once, since it has the names that LOCAL makes. */
    static Template templateOf(Block block, ParameterNames names, Macros macros, boolean inMacro) {
        return new Substitution(block, names, macros).run(inMacro);
    }

    /** For {@code .rept}, which has no parameters: the text with the number of a round; or the block's own, if it asks for none. */
    static Bytes numbered(Block block, long round) {
        byte[] body = block.text().array();
        Bytes out = new Bytes(block.text().size());
        boolean quoted = false;
        boolean asks = false;
        for (int at = 0; at < block.text().size(); at++) {
            quoted = body[at] != '\n' && quoted != (body[at] == '"');
            boolean escapes = body[at] == '\\' && !quoted;
            if (escapes && body[at + 1] == '+') {
                out.add(Long.toString(round));
                asks = true;
                at++;
            } else {
                out.add(body[at]);
                at += escapes && body[at + 1] == '\\' ? 1 : 0;
                asks |= escapes && body[at + 1] == '+';
            }
        }
        return asks ? out : block.text();
    }

    private Template run(boolean inMacro) {
        boolean alternate = macros.isAlternate();
        while (at < end) {
            int c = body[at] & 0xFF;
            if (c == '\\') {
                at++;
                escape();
            } else if (c == '&') {
                at++;
                parameter('&', '&');
            } else if (!alternate && !quoted && c != '"') {
                copyPlainText();
            } else if (!alternate || !Chars.startsName(c)) {
                quoted = c != '\n' && quoted != (c == '"');
                out.add(body[at++]);
            } else if (Chars.lower(c) == LOCAL.charAt(0) && inMacro && !quoted && declaresLocals()) {
                locals();
            } else {
                parameter(NO_LEAD, '\'');
            }
        }
        return template;
    }

    private void copyPlainText() {
        int count;
        do {
            int most = Math.min(Long.BYTES, end - at);
            long word = Bytes.word(body, at, most);
            count = Math.min(most, ByteScan.countBeforeParameter(word));
            out.addInteger(word, count, false);
            at += count;
        } while (count == Long.BYTES);
    }

    private void escape() {
        if (body[at] == '(') {
            for (at++; at < end - 1 && body[at] != ')'; at++) {
                out.add(body[at]);
            }
            if (body[at++] != ')') {
                throw new SourceError(Problem.MACRO, "a \\( in the body has no closing bracket");
            }
        } else if (body[at] == '@') {
            at++;
            template.addHole(Template.EXPANSION_COUNT);
        } else if (body[at] == '+' && !quoted) {
            // In a string, GNU as 2.40 takes this for a plus sign.
            at++;
            template.addHole(Template.ROUND);
        } else if (body[at] == '&') {
            at++;
            out.add("\\&");
        } else {
            parameter('\\', '\'');
        }
    }

    /** Replaces the name that comes next, and drops a {@code joiner} after it. Other names stay as they were. */
    private void parameter(char lead, char joiner) {
        int start = at;
        skipName();
        int index = names.indexOf(body, start, at);
        byte[] local = localName(start);
        int nameEnd = at;
        at += macros.isAlternate() && body[at] == '&' ? 1 : 0;
        at += body[at] == joiner ? 1 : 0;
        if (index >= 0) {
            template.addHole(index);
            return;
        }
        if (local != null) {
            out.add(local);
            return;
        }
        if (lead != NO_LEAD) {
            out.add(lead);
        }
        out.add(body, start, nameEnd);
        // Since the second '&' is copied here, "&&" never starts a parameter.
        if (joiner == '&' && at > nameEnd) {
            out.add('&');
        }
    }

    /** What the name that ends here stands for if LOCAL has declared it, or null. */
    private byte @Nullable [] localName(int start) {
        return locals == null ? null : locals.get(body, start, at);
    }

    private void skipName() {
        if (Chars.startsName(body[at] & 0xFF)) {
            while (Chars.continuesName(body[at] & 0xFF)) {
                at++;
            }
        }
    }

    private String name() {
        int start = at;
        skipName();
        return Text.decode(body, start, at);
    }

    private boolean declaresLocals() {
        int start = at;
        skipName();
        if (at - start == LOCAL.length()
                && body[at] == ' '
                && Text.lower(Text.decode(body, start, at)).equals(LOCAL)) {
            return true;
        }
        at = start;
        return false;
    }

    private void locals() {
        while (body[at] == ' ' || body[at] == ',') {
            at++;
            int start = at;
            String name = name();
            String unique = macros.localStart()
                    + Text.padLeft(Long.toHexString(macros.nextLocalNumber()), LOCAL_NAME_DIGITS, '0');
            if (names.indexOf(body, start, at) < 0 && localName(start) == null) {
                locals = locals == null ? new NameTable<>() : locals;
                locals.put(name, Text.encode(unique));
            } else {
                int line = block.firstLine();
                for (int i = 0; i < at; i++) {
                    line += body[i] == '\n' ? 1 : 0;
                }
                macros.report(
                        new Place(block.origin(), line, 0),
                        Text.quote(name) + " is already a parameter or a LOCAL name of this macro");
            }
        }
    }
}
