package dev.tenon.command;

import dev.tenon.source.Chars;
import dev.tenon.source.FatalError;
import dev.tenon.source.Spelling;
import dev.tenon.source.Text;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a command line into options as GNU's getopt does: a long option takes one dash or two and may be shortened
 * while it stays unambiguous, and short options may be run together. In a list of options, '=' after a name means that
 * it needs a value, and '?' that it may have one.
 */
final class OptionSyntax {
    /** Receives each option under its full name, with its value, or null where it has none. */
    @FunctionalInterface
    interface Receiver {
        void option(String name, @Nullable String value);
    }

    private final String shortOptions;
    private final List<String> longOptions;
    private final Iterator<String> arguments;
    private final Receiver receiver;

    OptionSyntax(String shortOptions, List<String> longOptions, Iterator<String> arguments, Receiver receiver) {
        this.shortOptions = shortOptions;
        this.longOptions = longOptions;
        this.arguments = arguments;
        this.receiver = receiver;
    }

    void read(String argument) {
        boolean twoDashes = argument.startsWith("--");
        String text = argument.substring(twoDashes ? 2 : 1);
        int equals = text.indexOf('=');
        String name = equals < 0 ? text : text.substring(0, equals);
        boolean mayBeShort = !twoDashes && isShort(text.charAt(0));
        List<String> matches = mayBeShort && name.length() == 1 ? List.of() : matches(name);
        if (matches.size() == 1) {
            readLong(matches.get(0), equals < 0 ? null : text.substring(equals + 1));
        } else if (mayBeShort) {
            readShort(argument);
        } else if (matches.isEmpty()) {
            throw unknown(argument, name);
        } else {
            throw new FatalError("the option " + Text.quote(argument) + " is ambiguous: it could be --"
                    + String.join(" or --", namesOf(matches)));
        }
    }

    private List<String> matches(String name) {
        List<String> matches = new ArrayList<>();
        for (String option : longOptions) {
            if (option.startsWith(name) && nameOf(option).equals(name)) {
                return List.of(option);
            }
            if (option.startsWith(name)) {
                matches.add(option);
            }
        }
        return matches;
    }

    private void readLong(String option, @Nullable String attached) {
        String name = nameOf(option);
        if (attached != null && name.equals(option)) {
            throw new FatalError("the option --" + name + " takes no value");
        }
        receiver.option(name, attached == null && option.endsWith("=") ? nextValue("--" + name) : attached);
    }

    private void readShort(String argument) {
        for (int at = 1; at < argument.length(); at++) {
            char letter = argument.charAt(at);
            if (!isShort(letter)) {
                throw unknown(argument, argument.substring(1));
            }
            char kind = shortOptions.charAt(shortOptions.indexOf(letter) + 1);
            String rest = argument.substring(at + 1);
            if (kind == ' ') {
                receiver.option(String.valueOf(letter), null);
                continue;
            }
            receiver.option(
                    String.valueOf(letter), !rest.isEmpty() ? rest : kind == '=' ? nextValue("-" + letter) : null);
            return;
        }
    }

    private boolean isShort(char letter) {
        return Chars.isLetter(letter) && shortOptions.indexOf(letter) >= 0;
    }

    private String nextValue(String option) {
        if (!arguments.hasNext()) {
            throw new FatalError("the option " + option + " needs a value");
        }
        return arguments.next();
    }

    private FatalError unknown(String argument, String name) {
        String suggestion = Spelling.suggest(name, namesOf(longOptions)).replace(" '", " '--");
        return new FatalError("unknown option " + Text.quote(argument) + suggestion + "\n--help lists the options");
    }

    private static List<String> namesOf(List<String> options) {
        List<String> names = new ArrayList<>(options);
        names.replaceAll(OptionSyntax::nameOf);
        return names;
    }

    private static String nameOf(String option) {
        return option.endsWith("=") || option.endsWith("?") ? option.substring(0, option.length() - 1) : option;
    }
}
