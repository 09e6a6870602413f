package org.acceptline.system.reference;

import io.quarkus.qute.TemplateExtension;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The section of the manual that each page's Help opens. */
public final class Help {
    private static final String TEST = "/tests/\\d+";

    /** By the start of a path, so that a refused form has its page's. The first that fits counts. */
    private static final List<Map.Entry<Pattern, String>> SECTIONS = List.of(
            section("/tests/new/criteria", "guide/start#a-reliability-run"),
            section("/tests/new", "guide/start"),
            section(TEST + "/(settings|contract)", "guide/start#change-the-terms"),
            section(TEST + "/units/\\d+", "guide/rig#spares-and-time-off-test"),
            section(TEST + "/waiting", "guide/rig#when-the-network-is-down"),
            section(TEST + "/(rig|labels|timers|shifts|outages|runs|units)", "guide/rig"),
            section(TEST + "/timeline", "guide/mend#mend-the-timeline"),
            section(TEST + "/(failures|entries/\\d+/review)|/review|/problems", "guide/review"),
            section(TEST + "/(entries|log)", "guide/mend#an-entry-is-wrong"),
            section(TEST + "/imports", "guide/import"),
            section(TEST + "/outlook", "guide/watch#a-test-is-late"),
            section(TEST + "/lot", "guide/review#retest-after-a-fix"),
            section(TEST + "/attachments", "guide/review#attach-evidence"),
            section(TEST + "/record", "guide/sign"),
            section(TEST + "/(analysis|statistics)", "guide/watch#read-the-statistics"),
            section("/programme/growth", "reference/life-analysis"),
            section(TEST + "/drift", "guide/tools#check-a-unit-for-drift"),
            section(TEST, "guide/watch#read-one-test"),
            section("/verify", "guide/sign#check-a-record-as-the-customer"),
            section("/(wall|programme)", "guide/watch#schedule-wall-and-weekly-mail"),
            section("/planning", "guide/start#compare-plans"),
            section("/(tools|prediction|libraries)", "guide/tools"),
            section("/availability", "guide/tools#study-availability"),
            section("/installation", "guide/server#name-your-organisation"),
            section("/(users|account)", "guide/server#add-users"),
            section("/notifications", "guide/server#send-mail"),
            section("/backups", "guide/server#back-up-and-restore"),
            section("/api/reference", "reference/api"),
            section("/$", "guide/watch"));

    private Help() {}

    @TemplateExtension
    public static String helpAddress(String path) {
        return SECTIONS.stream()
                .filter(section -> section.getKey().matcher(path).lookingAt())
                .map(section -> "manual/" + section.getValue())
                .findFirst()
                .orElse("manual");
    }

    private static Map.Entry<Pattern, String> section(String paths, String address) {
        return Map.entry(Pattern.compile(paths), address);
    }
}
