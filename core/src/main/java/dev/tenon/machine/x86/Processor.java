package dev.tenon.machine.x86;

import dev.tenon.isa.Features;
import dev.tenon.source.Text;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A choice of processor and extensions.
 *
 * @param name empty while none has been chosen
 * @param features null while everything is allowed
 */
record Processor(String name, @Nullable Features features) {
    static final Processor ANY = new Processor("", null);

    /** Each line: a processor, the one that it builds on, and what it adds. "long" is 64-bit mode. */
    private static final String PROCESSORS = """
            i8086 -
            i186 i8086 i186
            i286 i186 i286
            i386 i286 i386
            generic32 i386
            i486 i386 i486
            iamcu i486 i586
            i586 i486 387 i586
            pentium i586
            i686 i586 687 cmov fxsr i686
            pentiumpro i686 nop
            pentiumii pentiumpro mmx
            pentiumiii pentiumii sse
            pentium4 pentiumiii clflush sse2
            generic64 pentium4 syscall long
            prescott pentium4 cx16 fisttp sse3
            core prescott
            yonah core
            nocona prescott syscall long
            core2 nocona ssse3
            merom core2
            corei7 core2 rdtscp sse4.2
            k6 i586 mmx syscall
            k6_2 k6 3dnow
            athlon k6_2 3dnowa 687 i686 nop
            k8 athlon rdtscp sse2 long
            opteron k8
            sledgehammer k8
            amdfam10 k8 fisttp abm sse4a
            bdver1 corei7 aes xop lwp lzcnt pclmul prfchw svme
            bdver2 bdver1 bmi f16c fma tbm
            bdver3 bdver2 fsgsbase xsaveopt
            bdver4 bdver3 avx2 bmi2 movbe mwaitx rdrnd
            znver1 corei7 adx aes avx2 bmi bmi2 clflushopt clzero f16c fma fsgsbase lzcnt movbe mwaitx pclmul prfchw \
            rdrnd rdseed sha smap sse4a svme xsaveopt xsaves
            znver2 znver1 clwb mcommit rdpid rdpru wbnoinvd
            znver3 znver2 invlpgb invpcid ospke sev_es snp tlbsync vaes vpclmulqdq
            znver4 znver3 avx512_bf16 avx512_bitalg avx512_vbmi2 avx512_vnni avx512_vpopcntdq avx512cd avx512dq \
            avx512ifma avx512vbmi avx512vl gfni rmpquery
            btver1 core2 abm prfchw rdtscp sse4a svme
            btver2 btver1 aes bmi f16c movbe pclmul xsaveopt
            """;

    /** Each extension, and after '>' those that it builds on; after '+' come those that it only brings along. */
    private static final String EXTENSIONS =
            "8087 287>8087 387>287 687>387 cmov fxsr mmx sse>fxsr sse2>sse sse3>sse2 sse4a>sse3 ssse3>sse3"
                    + " sse4.1>ssse3 sse4.2>sse4.1+popcnt avx>xsave+sse4.2 avx2>avx avx512f>avx2 avx512cd>avx512f avx512er>avx512f"
                    + " avx512pf>avx512f avx512dq>avx512f avx512bw>avx512f avx512vl>avx512f+f16c+fma vmx vmfunc>vmx smx xsave xsaveopt>xsave"
                    + " xsavec>xsave xsaves>xsavec aes>sse2 pclmul>sse2 fsgsbase rdrnd f16c>avx bmi2 fma>avx fma4>avx xop>fma4+sse4a"
                    + " lwp>xsave movbe cx16 ept>vmx lzcnt popcnt hle rtm invpcid clflush nop syscall rdtscp 3dnow>mmx"
                    + " 3dnowa>3dnow padlock svme bmi tbm adx rdseed prfchw smap mpx>xsave sha>sse2 clflushopt prefetchwt1 se1"
                    + " clwb avx512ifma>avx512f avx512vbmi>avx512bw avx512_4fmaps>avx512f avx512_4vnniw>avx512f"
                    + " avx512_vpopcntdq>avx512f avx512_vbmi2>avx512bw avx512_vnni>avx512f avx512_bitalg>avx512bw avx_vnni>avx2"
                    + " clzero mwaitx ospke>xsave rdpid ptwrite ibt shstk gfni>sse2 vaes>avx2 vpclmulqdq>avx2 wbnoinvd pconfig"
                    + " waitpkg cldemote amx_int8>amx_tile amx_bf16>amx_tile amx_fp16>amx_tile amx_tile>xsave movdiri movdir64b"
                    + " avx512_bf16>avx512bw avx512_vp2intersect>avx512f tdx enqcmd serialize rdpru mcommit sev_es>svme"
                    + " tsxldtrk>rtm kl>sse2 widekl>kl uintr hreset avx512_fp16>avx512bw prefetchi avx_ifma>avx2"
                    + " avx_vnni_int8>avx2 cmpccxadd wrmsrns msrlist avx_ne_convert>avx2 rao_int rmpquery+sev_es+snp"
                    + " snp invlpgb tlbsync fisttp>687";

    private static final String BASE = "i186 i286 i386 i486 i586 i686 long";

    /** The processor of a name, or null. */
    static @Nullable Processor named(String name) {
        List<String> line = lineOf(name);
        if (line.isEmpty()) {
            return null;
        }
        Set<String> features = new HashSet<>();
        for (; !line.isEmpty(); line = lineOf(line.get(1))) {
            line.subList(2, line.size()).forEach(feature -> include(feature, features));
        }
        return new Processor(name, Features.NONE.with(String.join(" ", features)));
    }

    static List<String> names() {
        List<String> names = Text.split(PROCESSORS.trim(), '\n');
        names.replaceAll(line -> Text.words(line).get(0));
        return names;
    }

    static List<String> extensions() {
        List<String> names = Text.words(EXTENSIONS);
        names.replaceAll(Processor::headOf);
        return names;
    }

    boolean has(String feature) {
        return features == null || features.has(feature);
    }

    /** This processor with an extension, or without it if its name has "no" before it; null if there is no such one. */
    @Nullable
    Processor extended(String extension) {
        boolean removes = extension.startsWith("no") && !extension.equals("nop");
        String feature = removes ? extension.substring("no".length()) : extension;
        List<String> parts = removes && feature.equals("sse4")
                ? List.of("sse4.1")
                : partsOf(removes && feature.equals("87") ? "8087" : feature);
        if (!extensions().containsAll(parts)) {
            return null;
        }
        Features now = features != null ? features : Features.NONE.with(BASE).with(String.join(" ", extensions()));
        Set<String> changed = new HashSet<>();
        for (String part : parts) {
            if (removes) {
                exclude(part, changed);
            } else {
                include(part, changed);
            }
        }
        Features change = Features.NONE.with(String.join(" ", changed));
        return new Processor(name, removes ? now.without(change) : now.with(change));
    }

    private static List<String> partsOf(String extension) {
        return switch (extension) {
            case "sse4" -> List.of("sse4.2");
            case "abm" -> List.of("lzcnt", "popcnt");
            case "tsx" -> List.of("hle", "rtm");
            case "pacifica" -> List.of("svme");
            case "clmul" -> List.of("pclmul");
            default -> List.of(extension);
        };
    }

    private static void include(String extension, Set<String> features) {
        for (String part : partsOf(extension)) {
            if (features.add(part)) {
                int at = (" " + EXTENSIONS).replace('+', '>').indexOf(" " + part + ">");
                String entry = at < 0 ? "" : EXTENSIONS.substring(at, (EXTENSIONS + " ").indexOf(' ', at));
                Text.words(entry.replace('>', ' ').replace('+', ' ')).forEach(other -> include(other, features));
            }
        }
    }

    private static void exclude(String extension, Set<String> features) {
        features.add(extension);
        for (String entry : Text.words(EXTENSIONS)) {
            if (Text.split(entry, '+').get(0).endsWith(">" + extension)) {
                exclude(headOf(entry), features);
            }
        }
    }

    private static String headOf(String entry) {
        return Text.split(entry.replace('+', '>'), '>').get(0);
    }

    private static List<String> lineOf(String name) {
        for (String line : Text.split(PROCESSORS, '\n')) {
            if (line.startsWith(name + " ") && name.indexOf(' ') < 0) {
                return Text.words(line);
            }
        }
        return List.of();
    }
}
