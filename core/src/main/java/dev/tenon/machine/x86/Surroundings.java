package dev.tenon.machine.x86;
import dev.tenon.assembly.Annex;
import java.util.List;

/** What options add round instructions: fences, padding that keeps branches off boundaries, and a note of what was used. */
final class Surroundings {
    Surroundings(X86Machine machine) {}
    void bytesStored() {}
    void before(Instruction instruction, Code code) {}
    void after(Instruction instruction) {}
    List<Annex> annexes() { return List.of(); }
}
