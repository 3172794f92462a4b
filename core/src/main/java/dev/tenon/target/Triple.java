package dev.tenon.target;

import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Text;
import java.util.List;

/**
 * The name of a target: MACHINE[-VENDOR][-SYSTEM[-ENVIRONMENT]]. The vendor does not count.
 *
 * @param system without its version; nothing if the name is only a machine's
 */
public record Triple(String text, String machine, String system, String environment) {

    private static final String ELF_SYSTEMS = "linux none eabi eabihf elf gnu android uclinux uclinuxfdpiceabi freebsd"
            + " kfreebsd netbsd netbsdelf openbsd dragonfly haiku fuchsia redox rtems";
    private static final String ELF_ENVIRONMENTS = "gnu musl uclibc android eabi elf newlib ohos";

    private static final String PE_SYSTEMS = "mingw cygwin cygnus msys windows pe pep";

    /** Each line is a format that Tenon does not write there, and the systems or environments that have it. */
    private static final String OTHER_FORMATS = """
            PE/COFF : win winnt wince mingw32ce cegcc uefi efi interix msvc
            COFF : msdosdjgpp djgpp go sco lynxoscoff
            Mach-O : darwin macos macosx ios tvos watchos macho rhapsody
            a.out : aout gnuaout linuxaout netbsdaout freebsdaout sunos bsd msdos
            XCOFF : aix xcoff
            GOFF : zos mvs openedition goff
            """;

    public static Triple of(String text) {
        List<String> parts = Text.split(text, '-');
        String machine = parts.remove(0);
        if (startsWithVendor(parts)) {
            parts.remove(0);
        }
        String system = parts.isEmpty() ? "" : withoutVersion(parts.remove(0));
        return new Triple(text, machine, system, String.join("-", parts));
    }

    private static boolean startsWithVendor(List<String> parts) {
        if (parts.size() != 2) {
            return parts.size() > 2 || (parts.size() == 1 && Text.hasWord("pc unknown", parts.get(0)));
        }
        // These are the systems that an environment may follow.
        String first = withoutVersion(parts.get(0));
        boolean isKernel = Text.hasWord("linux uclinux freebsd kfreebsd netbsd netbsdelf windows nto", first);
        return !isKernel || Text.hasWord("linux none", parts.get(1));
    }

    private static String withoutVersion(String word) {
        int end = word.length();
        while (end > 1 && (Chars.isDigit(word.charAt(end - 1)) || word.charAt(end - 1) == '.')) {
            end--;
        }
        return word.substring(0, end);
    }

    /** True if the system is one of some words. */
    public boolean isFor(String systems) {
        return !system.isEmpty() && Text.hasWord(systems, system);
    }

    /** Throws {@link FatalError} unless the system is one whose objects Tenon writes. */
    public Format format() {
        if (isFor(PE_SYSTEMS) && (environment.isEmpty() || environment.equals("gnu"))) {
            return Format.PE;
        }
        if (isFor("coff") && environment.isEmpty()) {
            return Format.COFF;
        }
        if (isFor("aout") && environment.isEmpty()) {
            return Format.AOUT;
        }
        requireElf();
        return Format.ELF;
    }

    private void requireElf() {
        boolean knowsSystem = isFor(ELF_SYSTEMS) || (system.isEmpty() && !text.endsWith("-"));
        if ((knowsSystem && knowsEnvironment()) || hasOwnConventions()) {
            return;
        }
        for (String line : Text.split(OTHER_FORMATS.trim(), '\n')) {
            if (isFor(line) || Text.words(line).contains(environment)) {
                throw unsupported(
                        "its object format is " + Text.words(line).get(0) + ", which Tenon does not write for it");
            }
        }

        throw unsupported(
                knowsSystem
                        ? "Tenon knows no environment " + Text.quote(environment)
                        : "Tenon knows no system " + Text.quote(system) + "\nthe systems are "
                                + (ELF_SYSTEMS + " coff " + PE_SYSTEMS).replace(" ", ", "));
    }

    /** True for a system that uses ELF, but for which GNU as has defaults that Tenon lacks. */
    public boolean hasOwnConventions() {
        return isFor("solaris illumos vxworks nacl tpf nto symbianelf elfiamcu");
    }

    private boolean knowsEnvironment() {
        for (String start : Text.words(ELF_ENVIRONMENTS)) {
            if (environment.startsWith(start)) {
                return !environment.endsWith("aout") && !environment.contains("-");
            }
        }
        return environment.isEmpty();
    }

    public FatalError unsupported(String reason) {
        return new FatalError(Problem.UNSUPPORTED, "the target " + Text.quote(text) + " is not supported: " + reason);
    }

    /** True if the machine is one of some words, of which one that ends in a star stands for all that start so. */
    public boolean hasMachine(String names) {
        if (machine.indexOf(' ') >= 0) {
            return false;
        }
        // Each run asks this of many machines, so it makes no strings.
        for (int start = 0; start < names.length(); ) {
            int same = 0;
            while (same < machine.length()
                    && start + same < names.length()
                    && names.charAt(start + same) == machine.charAt(same)) {
                same++;
            }
            char next = start + same < names.length() ? names.charAt(start + same) : ' ';
            if (next == '*' || (next == ' ' && same == machine.length())) {
                return true;
            }
            int blank = names.indexOf(' ', start);
            start = blank < 0 ? names.length() : blank + 1;
        }
        return false;
    }

    /** True for {@code system=NAME} and {@code format=NAME}, and for {@code environment=END} with the end of the environment's name. */
    public boolean has(String feature) {
        if (feature.startsWith("format=")) {
            return feature.endsWith("=" + format().word());
        }
        String start = "environment=";
        return feature.startsWith(start)
                ? environment.endsWith(feature.substring(start.length()))
                : feature.startsWith("system=") && feature.equals("system=" + system);
    }
}
