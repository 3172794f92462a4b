package dev.tenon.source.diagnostics;

import dev.tenon.source.survey.Site;
import dev.tenon.source.survey.Survey;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Origin;
import dev.tenon.source.text.Place;
import dev.tenon.source.text.Positions;
import dev.tenon.source.text.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects the errors and warnings of one assembly. */
public final class Diagnostics {
    private static final int LONGEST_CHAIN = 10;

    /** Advice takes far longer than a message, and nobody reads this far. */
    private static final int MOST_ADVISED = 500;

    private final Cursor cursor;
    private final Limits limits;
    private final List<Report> reports = new ArrayList<>();
    private final List<Place> errorPlaces = new ArrayList<>(0);
    private boolean warningsOff;
    private @Nullable Adviser adviser;
    private @Nullable Survey survey;
    private boolean muted;
    private long errors;
    private long warnings;

    public Diagnostics(Cursor cursor, Limits limits) {
        this.cursor = cursor;
        this.limits = limits;
    }

    public void switchWarningsOff() {
        warningsOff = true;
    }

    public void adviseWith(Adviser newAdviser) {
        adviser = newAdviser;
    }

    public void keepTrailsIn(Survey wanted) {
        survey = wanted;
    }

    /** While it is muted, errors and warnings are neither kept nor counted. */
    public void setMuted(boolean muted) {
        this.muted = muted;
    }

    /** An error at a place, outside any assembly. */
    public static Report error(Problem problem, Place place, String reason) {
        Diagnostics alone = new Diagnostics(new Cursor(), new Limits());
        alone.errorAt(problem, place, reason);
        return alone.reports.get(0);
    }

    public long errorCount() {
        return errors;
    }

    /** The statements that the errors so far came from, even inside a macro. */
    public List<Place> errorPlaces() {
        return errorPlaces;
    }

    public long warningCount() {
        return warnings;
    }

    /** How many errors and warnings there have been. */
    public long count() {
        return errors + warnings;
    }

    /** The reports in order, and after them a count of those past the limit. */
    public List<Report> reports() {
        List<Report> all = new ArrayList<>(reports);
        long omitted = errors + warnings - reports.size();
        if (omitted > 0) {
            all.add(Report.ofOmitted(omitted, errors > 0));
        }
        return all;
    }

    /** An error at the current statement, which goes on being read. */
    public void error(Problem problem, String reason) {
        report(new SourceError(problem, reason));
    }

    public void warning(Problem problem, String reason) {
        warn(new SourceError(problem, reason));
    }

    public void warning(Problem problem, int start, int end, String reason) {
        warn(new SourceError(problem, start, end, reason));
    }

    /** Gives a fault of the current statement as a warning. */
    public void warn(SourceError fault) {
        if (counts(false)) {
            add(false, cursor.place(), fault, null);
        }
    }

    public void report(SourceError error) {
        if (counts(true)) {
            add(true, cursor.place(), error, null);
        }
    }

    public void report(FatalError error) {
        errors++;
        Place place = error.position == Positions.NONE
                ? cursor.place()
                : cursor.positions().unpack(error.position);
        add(true, place, new SourceError(error.problem, error.reason), null);
    }

    /** An error found after its statement was read. Like GNU as, it is charged to the outermost macro call. */
    public void errorAt(Problem problem, long position, String reason) {
        addLate(true, position, new SourceError(problem, reason));
    }

    public void errorAt(Problem problem, Place place, String reason) {
        if (counts(true)) {
            add(true, place, new SourceError(problem, reason), null);
        }
    }

    public void warningAt(Problem problem, long position, String reason) {
        addLate(false, position, new SourceError(problem, reason));
    }

    private void addLate(boolean error, long position, SourceError fault) {
        if (counts(error)) {
            Place place = cursor.positions().unpack(position);
            Place call = place.outermostCall();
            add(error, call, fault, call.equals(place) ? null : place);
        }
    }

    private boolean counts(boolean error) {
        if (muted || (!error && warningsOff)) {
            return false;
        }
        if (error) {
            errors++;
        } else {
            warnings++;
        }
        return reports.size() < limits.get(Limit.ERRORS);
    }

    private void add(boolean error, Place place, SourceError fault, @Nullable Place inner) {
        if (error) {
            errorPlaces.add(inner == null ? place : inner);
        }
        Origin origin = place.origin();
        if (origin == null) {
            Report general = Report.general(fault.problem, fault.reason);
            reports.add(error ? general : general.asWarning());
            return;
        }
        Report report = located(error, origin, place, fault);
        if (adviser != null && inner == null && reports.size() < MOST_ADVISED) {
            report = adviser.improve(report, place);
        }
        List<String> notes = new ArrayList<>(report.notes());
        if (origin.isSkewed()) {
            notes.add("this is line " + (place.line() + origin.fileLineOffset())
                    + " of the file; as in GNU as, lines that substitution has changed are not counted");
        }
        if (inner != null) {
            notes.add("from the statement at " + describe(inner) + ", inside this macro call");
        }
        addChain(origin, notes);
        reports.add(report.withNotes(notes));
        if (survey != null) {
            survey.setTrail(reports.get(reports.size() - 1), Site.trailOf(place));
        }
    }

    private Report located(boolean error, Origin origin, Place place, SourceError fault) {
        List<String> notes = Text.split(fault.reason, '\n');
        String message = notes.remove(0);
        Excerpt excerpt = new Excerpt(origin, place);
        boolean isExact = fault.start != SourceError.WHOLE_STATEMENT
                && excerpt.narrow(cursor.text(), fault.start, Math.min(fault.end, cursor.end()));
        // The text of an expansion stands in no file, so it cannot be replaced.
        boolean hasFix = isExact && !fault.replacement.isEmpty() && !origin.isExpansion();
        return new Report(
                error,
                fault.problem,
                place.fileName(),
                place.reportedLine(),
                excerpt.column(),
                excerpt.endColumn(),
                message,
                excerpt.text(),
                excerpt.markStart(),
                notes,
                hasFix ? new Fix(excerpt.column(), excerpt.endColumn(), fault.replacement) : null);
    }

    private static void addChain(Origin innermost, List<String> notes) {
        int depth = 0;
        for (Origin origin = innermost; origin.caller() != null; origin = origin.caller()) {
            if (origin.kind() == Origin.Kind.REPETITION || ++depth > LONGEST_CHAIN) {
                continue;
            }
            String how = origin.isExpansion() ? "in macro " + Text.quote(origin.macroName()) + ", called" : "included";
            notes.add(how + " from " + describe(origin.calledFrom()));
        }
        if (depth > LONGEST_CHAIN) {
            notes.add("and " + (depth - LONGEST_CHAIN) + " more levels");
        }
    }

    private static String describe(Place place) {
        return place.fileName() + ":" + place.reportedLine();
    }

    /** How many reports have been kept so far. */
    public int reportCount() {
        return reports.size();
    }
}
