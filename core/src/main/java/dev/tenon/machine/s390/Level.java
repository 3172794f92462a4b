package dev.tenon.machine.s390;

import dev.tenon.isa.Features;
import dev.tenon.source.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The machines from System/360 on, each of which has the instructions of those before it. */
public final class Level {
    public static final String NEWEST = "z16";

    /** The features in the order that they came. */
    private static final String HISTORY =
            "s360 s370 g5 g6 z900 z990 z9-109 z9-ec z10 z196 zEC12 htm z13 vx z14 z15 z16";

    /** The machines that are also called arch3, arch4 and so on. */
    private static final String NUMBERED = "g5 g6 z900 z990 z9-ec z10 z196 zEC12 z13 z14 z15 z16";

    private static final int FIRST_NUMBER = 3;
    private static final String NUMBER_PREFIX = "arch";

    private Level() {}

    public static List<String> names() {
        List<String> names = Text.words(HISTORY);
        names.removeAll(List.of("htm", "vx"));
        return names;
    }

    /** The features of a machine, but for its mode; or null. */
    public static @Nullable Features of(String given) {
        String name = given.equals("all") ? NEWEST : given;
        List<String> numbered = Text.words(NUMBERED);
        for (int i = 0; i < numbered.size(); i++) {
            name = given.equals(NUMBER_PREFIX + (FIRST_NUMBER + i)) ? numbered.get(i) : name;
        }
        if (!names().contains(name)) {
            return null;
        }
        String last = name.equals("zEC12") ? "htm" : name.equals("z13") ? "vx" : name;
        return Features.NONE.with(HISTORY.substring(0, HISTORY.indexOf(last) + last.length()));
    }

    /** The oldest machine that has a feature. */
    public static String firstWith(String feature) {
        return feature.equals("htm")
                ? "zEC12"
                : feature.equals("vx") ? "z13" : feature.equals("zarch") ? "z900" : feature;
    }
}
