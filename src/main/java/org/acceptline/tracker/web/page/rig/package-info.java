/** The Rig tab, a unit's page and the timeline: where facts are logged and mended. */
@NullMarked
package org.acceptline.tracker.web.page.rig;

import org.jspecify.annotations.NullMarked;
