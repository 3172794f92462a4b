package dev.tenon.machine.tic6x;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.layout.AlignTail;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Form;
import dev.tenon.isa.table.Units;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Text;
import dev.tenon.target.RelocationNames;
import dev.tenon.target.RelocationRule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads what stands before a mnemonic, and gathers instructions into execute packets. */
final class Instructions extends InstructionEncoder {
    private static final int PREDICATE_SHIFT = 28;
    private static final int INTERVAL_SHIFT = 23;
    private static final int FETCH_POWER = 5;

    /** Whether the statement has started with {@code ||}, and with {@code ||^}. */
    private boolean isParallel;

    private boolean isMasked;
    private int predicate;

    boolean hasStoredAny;

    private final Tic6xOperands own;
    private final Units units;
    private final Map<Subsection, Packet> packets = new HashMap<>();

    Instructions(Assembly assembly, Tic6xOperands operands, TableOptions options) {
        super(assembly, operands, options.architecture());
        own = operands;
        units = options.architecture().units(assembly.target());
    }

    /** Called at the start of each statement. */
    void readBars() {
        isParallel = cursor.peek() == '|' && cursor.peek(1) == '|';
        isMasked = false;
        if (isParallel) {
            cursor.skip(2);
            isMasked = cursor.accept('^');
            if (cursor.next() != '[') {
                requireMnemonic();
            }
        }
    }

    private void requireMnemonic() {
        if (!Chars.isLetter(cursor.next()) || cursor.text()[cursor.nameEnd()] == ':') {
            throw cursor.expected("an instruction");
        }
    }

    @Override
    public void assemble(int mnemonicEnd) {
        predicate = 0;
        if (cursor.accept('[')) {
            int start = cursor.at();
            String name = (cursor.accept('!') ? "!" : "") + Text.lower(cursor.word());
            predicate = Tic6xArchitecture.PREDICATES.indexOf(name);
            if (predicate < 0 || (name.endsWith("a0") && !operands.features().has("c64"))) {
                throw cursor.errorFrom(
                        Problem.OPERANDS, start, "a predicate is b0, b1, b2, a1 or a2, or from c64x on a0");
            }
            cursor.expect(']');
            requireMnemonic();
        }
        super.assemble(cursor.nameEnd());
    }

    /** The packet that ends here, if there is one. */
    @Nullable
    Packet openPacket() {
        Packet packet = packets.get(assembly.sections().current());
        return packet != null && packet.isOpen() ? packet : null;
    }

    /** Adds padding that runs with the packet before it, and moves the labels between the two. */
    AlignTail padAfter(Packet packet, int power, long mostPadding) {
        AlignTail padding = packet.padding(power, mostPadding, assembly.position());
        assembly.sections().current().addTail(padding);
        packet.labels.forEach(assembly.emitter()::place);
        return padding;
    }

    @Override
    protected long matched(Form<Operands> form, long bits) {
        if (predicate != 0 && form.has(Tic6xDescription.ALWAYS)) {
            complain("this instruction takes no predicate");
        }
        assembly.emitter().refuseInEmptySection();
        Packet packet = packetFor(form);
        int unit = 0;
        if (form.elementCount() > 0 && form.element(0).operand() instanceof UnitKind kind) {
            unit = kind.maskOf(form.element(0).field().extract(bits));
        }
        if (isMasked && !(packet.startsWithMask && isParallel && packet.mask(unit))) {
            complain("'||^' needs an spmask at the start of its packet that does not name this unit");
        }
        complain(packet.add(unit));
        followLoop(form, bits);
        isParallel = false;
        isMasked = false;
        hasStoredAny = true;
        return super.matched(form, bits) | ((long) predicate << PREDICATE_SHIFT);
    }

    private Packet packetFor(Form<Operands> form) {
        Packet last = openPacket();
        if (isParallel && last != null) {
            if (!last.labels.isEmpty()) {
                complain("a label cannot stand inside an execute packet");
                last.labels.clear();
            }
            if (form.has(Tic6xDescription.FIRST)) {
                complain("this instruction must be the first of its execute packet");
            }
            return last;
        }
        if (isParallel) {
            complain("no instruction comes just before this '||'");
        }
        Subsection here = assembly.sections().current();
        here.section().requireAlignment(FETCH_POWER);
        AlignTail before = last == null || operands.features().has("wide") ? null : padAfter(last, FETCH_POWER, 0);
        // A packet stays in one fragment, which is how its end is recognised.
        here.keepRoom(Tic6xArchitecture.FETCH_PACKET * 2);
        Packet packet = new Packet(here, assembly.target().bigEndian());
        packet.before = before;
        packet.startsWithMask = form.has(Tic6xDescription.MASKS);
        packets.put(here, packet);
        return packet;
    }

    private void followLoop(Form<Operands> form, long bits) {
        boolean starts = form.has(Tic6xDescription.STARTS_LOOP);
        if (starts || form.has(Tic6xDescription.ENDS_LOOP)) {
            if (starts == (own.interval > 0)) {
                complain(starts ? "the loop before this one has no spkernel" : "no sploop comes before this");
            }
            own.interval = starts ? (int) (bits >> INTERVAL_SHIFT) + 1 : 0;
            forgetStatements();
        }
    }

    /** The instruction is stored all the same, so that its packet draws no further errors. */
    private void complain(String reason) {
        if (!reason.isEmpty()) {
            assembly.diagnostics().error(Problem.INSTRUCTION, reason);
        }
    }

    /** A distance counts from the start of the fetch packet. */
    @Override
    public FieldFixup fixup(List<FieldFixup.Choice> choices, RelocationRule rule) {
        return new FieldFixup(choices, rule, units, RelocationNames.NONE_SUCH) {
            @Override
            public void store(FixupSite site, long whole) {
                super.store(site, whole + (isRelative() ? site.loadAddress() % Tic6xArchitecture.FETCH_PACKET : 0));
            }
        };
    }

    @Override
    protected void addFixup(FieldFixup fixup, long bits, Expression value) {
        Symbol origin = own.origin;
        if (origin == null || !operands.modifier().equals("pcr_offset")) {
            super.addFixup(fixup, bits, value);
            return;
        }
        FieldFixup offset = new FieldFixup(List.of(), fixup.rule(), units, RelocationNames.NONE_SUCH) {
            @Override
            public void relocate(FixupSite site) {
                if (!origin.isLabel()) {
                    site.error(Problem.RELOCATION, "the second operand of $pcr_offset must be a label of this file");
                    return;
                }
                site.relocate(rule().type(), (site.address() & -Tic6xArchitecture.FETCH_PACKET) - origin.value());
            }
        };
        super.addFixup(offset, bits, value);
    }
}
