package org.acceptline.system.access;

import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.acceptline.core.input.Refusal;
import org.acceptline.system.web.Actor;

/**
 * What a user who is limited to some programmes may ask for. An address that is not named here is closed to them, since
 * what belongs to the whole lab, such as predictions, tells of other customers. Lists are filtered where they are read.
 */
@ApplicationScoped
class ProgrammeLimit {
    private static final Pattern OF_A_TEST = Pattern.compile("(?:/api/v1)?/tests/(\\d{1,18})(/.*)?");
    private static final Pattern OPEN = Pattern.compile(
            "/|/glossary|/manual.*|/api/reference|/q/(openapi.*|health.*)|/(static|webjars)/.*|(/api/v1)?/("
                    + "sign-in.*|sign-out|sender|progress|account(/.*)?|tokens(/.*)?|installation(/logo)?"
                    + "|tests|tests/new(/.*)?|records/.*|verify"
                    + "|wall|programme(/.*|-growth)?|dashboard(\\.\\w+)?|part-failures|lots|events|review(/.*)?|problems(/.*)?"
                    + "|planning|plans|calculations/(?!parts-count)[a-z-]+|import-templates/.*)");

    @Inject
    TokenTargets tests;

    /** Another programme's test answers as one that does not exist. */
    Actor admit(Actor actor, RoutingContext request) {
        if (!actor.isLimited()) {
            return actor;
        }
        Matcher test = OF_A_TEST.matcher(request.normalizedPath());
        if (test.matches()) {
            if (!tests.isSeenBy(actor, Long.parseLong(test.group(1)))) {
                throw Refusal.notFound("There is no test " + test.group(1) + ".");
            }
        } else if (!OPEN.matcher(request.normalizedPath()).matches()) {
            throw Refusal.forbidden("Your account is limited to its programmes, and this belongs to the whole lab.");
        }
        return actor;
    }
}
