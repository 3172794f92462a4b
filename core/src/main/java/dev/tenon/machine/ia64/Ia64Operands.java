package dev.tenon.machine.ia64;

import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.isa.match.Operands;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import dev.tenon.target.Description;
import dev.tenon.target.Features;
import dev.tenon.target.Register;
import dev.tenon.target.RegisterFile;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** IA-64's terms. A register is a number from a range that no program uses, so that a symbol can stand for one. */
final class Ia64Operands extends Operands {
    private static final List<String> BANKS = List.of("r", "f", "p", "b", "ar", "cr", "own", "file", "dahr");
    private static final long REGISTERS = 0x5A3C_96E1_7B4D_0000L;
    private static final int FIRST_STACKED = 32;
    private static final List<String> AREAS = List.of("in", "loc", "out");
    private static final String CONSTANTS = "pause=0 priority=1 brcst=0 mix=8 shuf=9 alt=10 rev=11 nat=256 qnan=128"
            + " snan=64 pos=1 neg=2 zero=7 unorm=11 norm=19 inf=35 svr4=0 hpux=1 nt=2";

    /** Registers that .rotr and the like have given one name. */
    private record Run(String bank, int first, long count) {}

    private final RegisterFile file;
    private final Map<String, Long> constants = new HashMap<>();
    private final Map<String, Run> rotating = new HashMap<>();
    private long[] frame = new long[4];
    private long[] offered = frame;

    Ia64Operands(OperandReader dialect, InstructionTable table, Features features) {
        super(dialect, table, features);
        file = table.registers();
        for (String constant : Text.words(CONSTANTS)) {
            List<String> sides = Text.split(constant, '=');
            constants.put("@" + sides.get(0), Long.parseLong(sides.get(1)));
        }
        for (Description.Entry run : table.description().entries("special", feature -> true)) {
            int bit = Integer.parseInt(run.head());
            for (String name : Text.words(run.body())) {
                constants.put(name, 1L << bit++);
            }
        }
        constants.put("psr.cpl", 3L << 32);
        constants.put("psr.ri", 3L << 41);
        constants.put("@priunat", valueOf("own", 7));
    }

    private static long valueOf(String bank, long number) {
        return REGISTERS + (BANKS.indexOf(bank) << 8) + number;
    }

    static Register registerOf(Expression value) {
        return value.isConstant() ? registerOf(value.addend()) : Register.NONE;
    }

    static Register registerOf(long value) {
        long bank = (value - REGISTERS) >>> 8;
        return bank < BANKS.size() ? new Register(BANKS.get((int) bank), (int) (value & 0xFF)) : Register.NONE;
    }

    /** Reads a register, of one bank unless that is nothing. */
    Register readRegister(String bank) {
        int start = cursor().at();
        Expression value = new Expression();
        dialect().expression(value);
        Register register = registerOf(value);
        if (register.bank().isEmpty() || !(bank.isEmpty() || bank.equals(register.bank()))) {
            String example = bank.isEmpty() ? "" : " such as " + bank + "4";
            throw cursor().errorFrom(Problem.OPERANDS, start, "expected a register" + example);
        }
        return register;
    }

    /** The sizes that an alloc has read. They count once it is known to be one. */
    void offerFrame(long[] sizes) {
        offered = sizes;
    }

    void takeFrame() {
        frame = offered;
    }

    /** Reads the operands of .rotr, .rotf or .rotp. */
    void nameRotating(String bank) {
        rotating.values().removeIf(run -> run.bank.equals(bank));
        int first = bank.equals("p") ? 16 : FIRST_STACKED;
        long end = bank.equals("p") ? 64 : 128;
        end = bank.equals("r") ? first + frame[3] : end;
        do {
            String name = dialect().name();
            cursor().expect('[');
            long count = dialect().constant();
            cursor().expect(']');
            if (count <= 0 || count > end - first) {
                throw new SourceError(Problem.OUT_OF_RANGE, "expected 1 to " + (end - first) + " rotating registers");
            }
            rotating.put(name, new Run(bank, first, count));
            first += (int) count;
        } while (cursor().accept(','));
    }

    boolean readTerm(Expression result) {
        Cursor cursor = cursor();
        int start = cursor.at();
        cursor.accept('@');
        cursor.moveTo(cursor.nameEnd());
        String name = cursor.slice(start, cursor.at());
        Long value = constants.containsKey(name) ? constants.get(name) : registerNamed(name);
        if (value == null) {
            cursor.moveTo(start);
            return false;
        }
        result.setConstant(value);
        return true;
    }

    private @Nullable Long registerNamed(String name) {
        Run run = rotating.get(name);
        if (run != null) {
            long index = 0;
            if (cursor().accept('[')) {
                index = dialect().constant();
                cursor().expect(']');
            }
            if (index < 0 || index >= run.count) {
                throw new SourceError(Problem.OUT_OF_RANGE, "expected an index from 0 to " + (run.count - 1));
            }
            return valueOf(run.bank, run.first + index);
        }
        Register register = name.equals("CPUID") ? file.named("cpuid") : file.named(name);
        if (!register.bank().isEmpty()) {
            return valueOf(register.bank(), register.number());
        }
        long first = FIRST_STACKED;
        for (int area = 0; area < AREAS.size(); area++) {
            for (int i = 0; name.startsWith(AREAS.get(area)) && i < frame[area]; i++) {
                if (name.equals(AREAS.get(area) + i)) {
                    return valueOf("r", first + i);
                }
            }
            first += frame[area];
        }
        return null;
    }

    @Override
    protected boolean isRegister() {
        return false;
    }

    @Override
    protected boolean takesAtSign() {
        return true;
    }

    /** One operator may stand in another, as in {@code @ltoff(@fptr(x))}; the description joins their names. */
    @Override
    protected String readModified(Expression value) {
        int start = cursor().at();
        String name = "";
        int depth = 0;
        while (depth < 2 && cursor().accept('@')) {
            String word = cursor().word();
            if (!cursor().accept('(')) {
                cursor().moveTo(start);
                dialect().expression(value);
                return "";
            }
            name = depth++ == 0 ? word : name + "_" + word;
        }
        if (depth > 0 && !isOperator(name)) {
            throw cursor().errorFrom(Problem.RELOCATION, start, "there is no such relocation operator");
        }
        dialect().expression(value);
        for (int i = 0; i < depth; i++) {
            cursor().expect(')');
        }
        return name;
    }
}
